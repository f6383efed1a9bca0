package org.cairn.lib.features;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;

/**
 * A hypothesis verified by joint compatibility: how one set of features lies on another.
 *
 * @param pose the query's frame in the reference's
 * @param covariance of that pose
 * @param pairings how many of the query's features are jointly compatible with known ones
 * @param support how many of those hold the position in its weakest direction. The two walls of a corridor give none,
 *     however long they are
 */
public record Alignment(Pose pose, Covariance covariance, int pairings, double support) {
    private static final Covariance HYPOTHESIS = Covariance.ofSigmas(0.2, 0.2, 0.03);
    private static final double[] REACH_METRES = {0.35, 0.2};
    private static final double REACH_RADIANS = 0.3;
    private static final double WALL_SIGMA_METRES = 0.02;
    private static final double CORNER_SIGMA_METRES = 0.04;

    /** Pairs the features near a rough pose and fits the pose to them, twice over. */
    public static Alignment verify(FeatureSet query, FeatureSet reference, Pose rough) {
        Alignment result = new Alignment(rough, HYPOTHESIS, 0, 0);
        for (double reach : REACH_METRES) {
            StochasticMap map = new StochasticMap();
            Element frame = map.add(Binding.POSE, map.base(), result.pose, HYPOTHESIS);
            List<Pairing> pairings = JointCompatibility.search(map, candidates(query, reference, map, frame, reach));
            if (!map.update(pairings.stream().map(Pairing::relation).toList())) {
                break;
            }
            result = new Alignment(
                    frame.pose, map.covarianceOf(map.base(), frame), pairings.size(), support(query, pairings));
        }
        return result;
    }

    /** How much two estimates of one real feature differ, beyond what their covariances say. */
    public static Covariance mismatch(Feature one, Feature other) {
        if (!one.isLine()) {
            return Covariance.ofSigmas(CORNER_SIGMA_METRES, CORNER_SIGMA_METRES, 0);
        }
        double length = Math.min(one.length(), other.length());
        return Covariance.ofSigmas(0, WALL_SIGMA_METRES, 0.004 + WALL_SIGMA_METRES / length);
    }

    private static List<Pairing> candidates(
            FeatureSet query, FeatureSet reference, StochasticMap map, Element frame, double reach) {
        List<Pairing> candidates = new ArrayList<>();
        for (int q = 0; q < query.size(); q++) {
            Feature seen = query.features().get(q);
            Feature placed = seen.seenFrom(frame.pose);
            for (int r = 0; r < reference.size(); r++) {
                Feature known = reference.features().get(r);
                if (known.isNear(placed, reach, REACH_RADIANS)) {
                    Pose shared = new Pose(placed.middleOfOverlap(known), 0, 0);
                    Covariance noise =
                            seen.covariance().plus(known.covariance()).plus(mismatch(seen, known));
                    Relation relation = new Relation(
                            seen.kind().binding(),
                            map.base(),
                            known.pose(),
                            frame,
                            seen.pose().compose(shared),
                            noise);
                    candidates.add(new Pairing(q, r, relation));
                }
            }
        }
        return candidates;
    }

    /** The smaller eigenvalue of Σ n·nᵀ, where n runs across each line and along the wall of each corner. */
    private static double support(FeatureSet query, List<Pairing> pairings) {
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (Pairing pairing : pairings) {
            int q = pairing.observation();
            double x = q < query.lineCount ? -query.sin[q] : query.cos[q];
            double y = q < query.lineCount ? query.cos[q] : query.sin[q];
            xx += x * x;
            xy += x * y;
            yy += y * y;
        }
        return (xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy);
    }
}
