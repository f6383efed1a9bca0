package org.cairn.frontends.placerecognition.bayes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.lib.histograms.Signature;

/** Compares one observation with every place, and turns the best fits into sightings. */
final class Lookout {
    private static final int BEST_FITS = 60;
    /** Places this near by the estimates are sighted however they rank. */
    private static final double NEAR_METRES = 1.5;
    /** A fit counts for its place as far as it beats this share of all the fits, nearly all of which are wrong. */
    private static final double CHANCE_QUANTILE = 0.05;

    private static final double SHARPNESS = 4;
    private static final double MOST_LIKELIHOOD = 100;
    private static final double COMPASS_RADIANS = 0.7;

    private final MapView view;
    private final Station observation;

    /** Best first. */
    private final List<Fit> fits;

    private record Fit(Station place, Pose pose, double mismatch) {}

    Lookout(MapView view, Station observation, List<Station> places) {
        this.view = view;
        this.observation = observation;
        fits = new ArrayList<>(4 * places.size());
        for (Station place : places) {
            for (int quarters = 0; quarters < 4; quarters++) {
                Signature.Fit fit = place.signature().fit(observation.signature(), quarters);
                fits.add(new Fit(place, observation.seenFrom(place, fit), Math.max(1e-3, 1 - fit.score())));
            }
        }
        fits.sort(Comparator.comparingDouble(Fit::mismatch));
    }

    List<Belief.Sighting> sightings(PosePrior prior) {
        List<Belief.Sighting> sightings = new ArrayList<>();
        Pose estimate = view.scanPose(observation.scan());
        for (int rank = 0; rank < fits.size(); rank++) {
            Fit fit = fits.get(rank);
            boolean wanted = rank < BEST_FITS
                    || (prior.isInformed() && view.scanPose(fit.place.scan()).distanceTo(estimate) < NEAR_METRES);
            double odds = wanted && compassAllows(fit) ? prior.odds(fit.place, fit.pose) : 0;
            if (odds > 0) {
                double chance = fits.get(chanceRank(fits.size())).mismatch;
                double likelihood = Math.min(MOST_LIKELIHOOD, Math.pow(chance / fit.mismatch, SHARPNESS));
                sightings.add(new Belief.Sighting(fit.place, fit.pose, likelihood, odds));
            }
        }
        return sightings;
    }

    /** In a small map the few best fits may all be right ones, from neighbouring places. */
    private static int chanceRank(int fits) {
        return Math.max(Math.min(fits / 2, 12), (int) (CHANCE_QUANTILE * fits));
    }

    private boolean compassAllows(Fit fit) {
        double turn = view.scan(observation.scan()).compass()
                - view.scan(fit.place.scan()).compass();
        return fit.place.recording() != observation.recording()
                || Double.isNaN(turn)
                || Math.abs(Pose.wrap(turn - fit.pose.theta())) < COMPASS_RADIANS;
    }
}
