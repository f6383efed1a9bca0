package org.cairn.frontends.placerecognition.bayes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;

/**
 * Where the robot may be in one connected part of the map: the tracking of several hypotheses that section 4.3 of
 * Duckett et al. describes. Beside them stands the hypothesis of an unmapped place, whose odds are one.
 */
final class Belief {
    private static final int MOST_HYPOTHESES = 60;
    /** How far a sighting may lie from where the motion put a hypothesis. */
    private static final double SIGMA_METRES = 0.35;

    private static final double SIGMA_RADIANS = 0.12;
    private static final double SAME_CHI2 = 6;
    /** The likelihood of a hypothesis that no sighting bears out. */
    private static final double MISSED = 0.1;
    /** The robot may leave the mapped places at any time, so no odds are carried over beyond these. */
    private static final double MOST_ODDS = 1e4;

    /** Likeliest first. */
    private List<Hypothesis> hypotheses = List.of();

    /**
     * A place that an observation fits.
     *
     * @param pose the observation from the place's scan
     * @param likelihood of the fit if the robot is there, against if it is not
     * @param prior the odds that the robot has just come there, whatever was believed before
     */
    record Sighting(Station place, Pose pose, double likelihood, double prior) {}

    List<Hypothesis> hypotheses() {
        return hypotheses;
    }

    double probability(Hypothesis hypothesis) {
        return hypothesis.odds() / (1 + total(hypotheses));
    }

    /** Moves the hypotheses with the robot, and weighs them by what it sees there. */
    void update(MapView view, Pose motion, List<Sighting> sightings) {
        double scale = Math.min(1, MOST_ODDS / total(hypotheses));
        List<Hypothesis> next = new ArrayList<>();
        List<Pose> predicted = new ArrayList<>();
        for (Hypothesis old : hypotheses) {
            Hypothesis moved = new Hypothesis(
                    old.place(), old.pose().compose(motion), old.odds() * scale * MISSED, old.sightings(), true);
            next.add(moved);
            predicted.add(moved.inMap(view));
        }
        for (Sighting sighting : sightings) {
            Pose seen = view.scanPose(sighting.place().scan()).compose(sighting.pose());
            double carried = 0;
            int count = 0;
            for (int i = 0; i < predicted.size(); i++) {
                double odds = hypotheses.get(i).odds() * scale * Math.exp(-chi2(predicted.get(i), seen) / 2);
                if (odds > Math.max(carried, sighting.prior())) {
                    carried = odds;
                    count = hypotheses.get(i).sightings();
                }
            }
            next.add(new Hypothesis(
                    sighting.place(),
                    sighting.pose(),
                    (carried + sighting.prior()) * sighting.likelihood(),
                    count + 1,
                    false));
        }
        hypotheses = distinct(view, next);
    }

    /** Has the likeliest hypotheses weighed and placed again, by a closer look than signatures give. */
    void reweigh(MapView view, int count, UnaryOperator<Hypothesis> look) {
        List<Hypothesis> next = new ArrayList<>(hypotheses);
        next.subList(0, Math.min(count, next.size())).replaceAll(look);
        hypotheses = distinct(view, next);
    }

    /** Gives up a hypothesis that a closer look has refuted. */
    void refute(Hypothesis refuted) {
        hypotheses = hypotheses.stream().filter(other -> !other.equals(refuted)).toList();
    }

    /** Whether two poses in the map are one answer, as the sightings of neighbouring places are. */
    static boolean isSame(Pose a, Pose b) {
        return chi2(a, b) < SAME_CHI2;
    }

    private static List<Hypothesis> distinct(MapView view, List<Hypothesis> all) {
        all.sort(Comparator.comparingDouble(hypothesis -> -hypothesis.odds()));
        List<Hypothesis> kept = new ArrayList<>();
        List<Pose> poses = new ArrayList<>();
        for (Hypothesis hypothesis : all) {
            Pose pose = hypothesis.inMap(view);
            if (kept.size() < MOST_HYPOTHESES && poses.stream().noneMatch(other -> isSame(other, pose))) {
                kept.add(hypothesis);
                poses.add(pose);
            }
        }
        return kept;
    }

    private static double chi2(Pose a, Pose b) {
        double apart = a.distanceTo(b) / SIGMA_METRES;
        double turned = Pose.wrap(a.theta() - b.theta()) / SIGMA_RADIANS;
        return apart * apart + turned * turned;
    }

    private static double total(List<Hypothesis> some) {
        return some.stream().mapToDouble(Hypothesis::odds).sum();
    }
}
