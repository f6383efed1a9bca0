package org.cairn.frontends.placerecognition.bayes;

import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.plugin.Match;
import org.cairn.lib.histograms.Neighbour;

/** Turns a belief into a loop closure, once one hypothesis stands alone and bears a close look. */
final class Judge {
    /** Keyframes that are linked within this need no closure. */
    private static final double LINKED_METRES = 3;

    private static final int SIGHTINGS_TO_JOIN = 4;
    private static final int RIVALS = 6;
    private static final double LEAST_RIVAL_PROBABILITY = 1e-4;
    private static final double BESIDE_METRES = 1;
    private static final double BESIDE_RADIANS = 0.3;
    private static final double RIVAL_MARGIN = 0.12;
    private static final double MOST_SIGMA_METRES = 0.2;
    /** The trails that were matched are not quite rigid. */
    private static final Covariance TRAIL_ERROR = Covariance.ofSigmas(0.02, 0.02, 0.005);

    private final Verifier verifier;
    private final double minProbability;

    /** What the graph says of a belief's hypotheses. */
    enum Graph {
        ALLOWS,
        IS_SILENT,
        DENIES
    }

    Judge(Verifier verifier, double minProbability) {
        this.verifier = verifier;
        this.minProbability = minProbability;
    }

    /** The likeliest hypothesis, if it is likely enough to act on. */
    Optional<Hypothesis> leader(Belief belief) {
        return belief.hypotheses().stream().findFirst().filter(first -> belief.probability(first) >= minProbability);
    }

    /** A closure to the keyframe from the leader's place. A leader that fails the close look is given up. */
    Optional<RelativePose> closure(MapView view, int keyframe, Station observation, Belief belief, Graph graph) {
        boolean supported = graph == Graph.ALLOWS;
        Hypothesis leader = leader(belief).orElse(null);
        if (leader == null || (!supported && leader.sightings() < SIGHTINGS_TO_JOIN)) {
            return Optional.empty();
        }
        int from = leader.place().keyframe(view);
        if (Neighbour.around(view, keyframe, LINKED_METRES).stream().anyMatch(near -> near.keyframe() == from)) {
            return Optional.empty();
        }
        Match match = verifier.verify(view, observation, leader)
                .filter(found -> supported || verifier.isUncontradicted(view, observation, leader, found))
                .orElse(null);
        // One that has outlasted the graph's denial is not lost to a single passer-by.
        if (match == null && graph != Graph.DENIES) {
            belief.refute(leader);
        }
        if (match == null
                || match.covariance().largestSigma() > MOST_SIGMA_METRES
                || hasRival(view, observation, belief, match, supported)) {
            return Optional.empty();
        }
        Pose onwards = view.scanPose(observation.scan()).between(view.estimate(keyframe));
        Pose pose = view.placement(leader.place().scan())
                .offset()
                .compose(match.pose())
                .compose(onwards);
        Covariance covariance = match.covariance().carriedBy(onwards).plus(TRAIL_ERROR);
        return Optional.of(new RelativePose(from, keyframe, pose, covariance.toInformation()));
    }

    /**
     * Whether another hypothesis bears a close look as well as the leader. Among places that are alike, the odds only
     * add up the noise in the signatures, so without a prior even the faintest hypothesis gets its look.
     */
    private boolean hasRival(MapView view, Station observation, Belief belief, Match match, boolean supported) {
        Pose found = view.scanPose(belief.hypotheses().get(0).place().scan()).compose(match.pose());
        return belief.hypotheses().stream()
                .filter(rival -> !isBeside(rival.inMap(view), found))
                .limit(supported ? RIVALS : Long.MAX_VALUE)
                .filter(rival -> !supported || belief.probability(rival) > LEAST_RIVAL_PROBABILITY)
                .anyMatch(rival -> verifier.verify(view, observation, rival)
                        .filter(other -> other.score() > match.score() - RIVAL_MARGIN)
                        .map(other -> view.scanPose(rival.place().scan()).compose(other.pose()))
                        .filter(pose -> !Belief.isSame(pose, found))
                        .isPresent());
    }

    /** Whether a closer look from one pose would reach the other. */
    private static boolean isBeside(Pose a, Pose b) {
        return a.distanceTo(b) < BESIDE_METRES && Math.abs(a.between(b).theta()) < BESIDE_RADIANS;
    }
}
