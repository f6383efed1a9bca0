package org.cairn.frontends.localmaps;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.features.Element;
import org.cairn.lib.features.Feature;
import org.cairn.lib.features.JointCompatibility;
import org.cairn.lib.features.Pairing;
import org.cairn.lib.features.Relation;

/**
 * Pairs one scan's features with a local map's, by joint compatibility. Odometry's errors have long tails, so a result
 * that leaves much unexplained is compared with those that follow if the odometry slipped.
 */
final class Association {
    /**
     * A way in which one step can be far worse than usual.
     *
     * @param noise what it adds to the robot's covariance
     * @param evidence how much more it has to explain to be believed
     */
    private record Slip(Covariance noise, double evidence) {}

    /** A heading that is reported late is common. A jump is rare, and a row of doors can feign one. */
    private static final List<Slip> SLIPS = List.of(
            new Slip(Covariance.ofSigmas(0.02, 0.02, 0.15), 1.5), new Slip(Covariance.ofSigmas(0.12, 0.06, 0.08), 2.5));

    private static final double REACH_METRES = 0.3;
    private static final double REACH_PER_METRE = 0.04;
    private static final double SLIPPED_REACH_PER_METRE = 0.35;
    private static final double REACH_RADIANS = 0.6;

    private final LocalMap map;
    private final Element robot;
    private final List<Feature> observations;

    private Association(LocalMap map, Element robot, List<Feature> observations) {
        this.map = map;
        this.robot = robot;
        this.observations = observations;
    }

    /** The pairings. If they need a slip, the robot's covariance has grown by it. */
    static List<Pairing> pair(LocalMap map, Element robot, List<Feature> observations) {
        return new Association(map, robot, observations).best();
    }

    private List<Pairing> best() {
        List<Pairing> best = JointCompatibility.search(map.filter, candidates(REACH_PER_METRE));
        double unslipped = explained(best);
        double all = observations.stream().mapToDouble(Association::weight).sum();
        if (all - unslipped < SLIPS.get(0).evidence()) {
            return best;
        }
        List<Pairing> candidates = candidates(SLIPPED_REACH_PER_METRE);
        double bestScore = unslipped;
        Covariance believed = Covariance.ZERO;
        for (Slip slip : SLIPS) {
            map.filter.move(robot, Pose.IDENTITY, slip.noise());
            List<Pairing> slipped = JointCompatibility.search(map.filter, candidates);
            map.filter.move(robot, Pose.IDENTITY, slip.noise().times(-1));
            if (explained(slipped) - slip.evidence() >= bestScore) {
                bestScore = explained(slipped) - slip.evidence();
                best = slipped;
                believed = slip.noise();
            }
        }
        map.filter.move(robot, Pose.IDENTITY, believed);
        return best;
    }

    private double explained(List<Pairing> pairings) {
        double sum = 0;
        for (Pairing pairing : pairings) {
            sum += weight(observations.get(pairing.observation()));
        }
        return sum;
    }

    /** A long wall is less likely to fit by chance than a short one or a corner. */
    private static double weight(Feature observation) {
        return 0.5 + Math.min(observation.length(), 1.5);
    }

    private List<Pairing> candidates(double reachPerMetre) {
        List<Feature> known = map.landmarks.stream().map(Landmark::feature).toList();
        List<Pairing> candidates = new ArrayList<>();
        for (int o = 0; o < observations.size(); o++) {
            Feature seen = observations.get(o);
            Feature placed = seen.seenFrom(robot.pose());
            double reach = REACH_METRES + reachPerMetre * seen.pose().length();
            for (int k = 0; k < known.size(); k++) {
                if (known.get(k).isNear(placed, reach, REACH_RADIANS)) {
                    Element element = map.landmarks.get(k).element;
                    Relation relation = new Relation(
                            seen.kind().binding(), element, Pose.IDENTITY, robot, seen.pose(), seen.covariance());
                    candidates.add(new Pairing(o, k, relation));
                }
            }
        }
        return candidates;
    }
}
