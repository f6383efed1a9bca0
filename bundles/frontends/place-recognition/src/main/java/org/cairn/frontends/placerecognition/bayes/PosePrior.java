package org.cairn.frontends.placerecognition.bayes;

import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.lib.scans.Gaussians;

/**
 * What the graph says of where an observation was made. In a part of the map that the robot is not joined to, it says
 * nothing. Otherwise it is as wide as the drift, and it alone tells a mapped corridor from a new one that looks alike.
 */
final class PosePrior {
    /** Front-ends understate their errors, which are seldom independent. */
    private static final double INFLATION = 4;

    private static final Covariance FIT_ERROR = Covariance.ofSigmas(0.3, 0.3, 0.1);
    /** The 99.9% point of χ² with three degrees of freedom. */
    private static final double GATE = 16.3;

    private final Context context;
    private final MapView view;
    private final Station observation;
    private final boolean joined;
    private final double uniformOdds;

    PosePrior(Context context, MapView view, Station observation, boolean joined, int places) {
        this.context = context;
        this.view = view;
        this.observation = observation;
        this.joined = joined;
        uniformOdds = 1.0 / (4 * Math.max(1, places));
    }

    boolean isInformed() {
        return joined;
    }

    /** The odds that the observation was made at {@code pose} from a place's scan; zero if the graph rules it out. */
    double odds(Station place, Pose pose) {
        if (!joined) {
            return uniformOdds;
        }
        int from = observation.keyframe(view);
        int to = place.keyframe(view);
        Optional<Covariance> drift = from == to ? Optional.of(Covariance.ZERO) : context.uncertainty(view, from, to);
        if (drift.isEmpty()) {
            return uniformOdds;
        }
        Pose lever = view.estimate(to).between(view.scanPose(place.scan()).compose(pose));
        Covariance spread = drift.get().carriedBy(lever).times(INFLATION).plus(FIT_ERROR);
        double chi2 =
                Gaussians.chi2(view.scanPose(place.scan()).compose(pose), view.scanPose(observation.scan()), spread);
        double share = Math.sqrt(volume(FIT_ERROR) / volume(spread));
        return chi2 > GATE ? 0 : Math.max(uniformOdds, share) * Math.exp(-chi2 / 2);
    }

    private static double volume(Covariance c) {
        return (c.xx() * c.yy() - c.xy() * c.xy()) * c.tt();
    }
}
