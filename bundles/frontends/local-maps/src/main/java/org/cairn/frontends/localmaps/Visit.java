package org.cairn.frontends.localmaps;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.features.Binding;
import org.cairn.lib.features.Element;
import org.cairn.lib.features.Feature;
import org.cairn.lib.features.JointCompatibility;
import org.cairn.lib.features.Pairing;
import org.cairn.lib.features.Relation;

/** The robot's stay in one local map, which it updates as an extended Kalman filter does (section II-C). */
final class Visit {
    /** What a wheel that slips or odometry that is late can add to one step. */
    private static final Covariance SLIP = Covariance.ofSigmas(0.12, 0.06, 0.08);
    /** Believing in a slip has to explain this many more features. */
    private static final int SLIP_EVIDENCE = 2;

    private static final double REACH_METRES = 0.3;
    private static final double REACH_PER_METRE = 0.06;
    private static final double REACH_RADIANS = 0.5;

    final LocalMap map;
    final Element robot;
    /** The keyframe that the robot passed last. */
    int keyframe;

    private final int entry;
    private int scansUnmatched;

    /** Starts a new map, with the robot at an offset from its base keyframe. */
    Visit(int baseKeyframe, Pose offset, Covariance noise) {
        map = new LocalMap(baseKeyframe);
        robot = map.filter.add(Binding.POSE, map.filter.base(), offset, noise);
        entry = baseKeyframe;
        keyframe = baseKeyframe;
    }

    /** The robot as seen from {@link #keyframe}. */
    Pose offset() {
        return map.keyframe(keyframe).pose().between(robot.pose());
    }

    /** Of the robot's position as seen from where it entered the map. */
    Covariance uncertainty() {
        return map.filter.covarianceOf(map.keyframe(entry), robot);
    }

    /** How many scans in a row have shown features, and none that the map has. */
    int scansUnmatched() {
        return scansUnmatched;
    }

    void predict(Odometer.Step step) {
        map.filter.move(robot, step.motion(), step.noise());
    }

    /** Updates the map by the observations that it has a feature for, and adds the others. */
    void observe(List<Feature> observations, int scan) {
        List<Pairing> candidates = candidates(observations);
        List<Pairing> pairings = associate(candidates);
        if (!map.filter.update(pairings.stream().map(Pairing::relation).toList())) {
            pairings = List.of();
        }
        if (!observations.isEmpty() && !map.landmarks.isEmpty()) {
            scansUnmatched = pairings.isEmpty() ? scansUnmatched + 1 : 0;
        }
        BitSet paired = new BitSet();
        for (Pairing pairing : pairings) {
            paired.set(pairing.observation());
            Feature sighting = observations.get(pairing.observation()).seenFrom(robot.pose());
            map.landmarks.get(pairing.feature()).seen(sighting, scan);
        }
        map.forget(landmark -> landmark.isSpurious(scan));
        for (int i = paired.nextClearBit(0); i < observations.size(); i = paired.nextClearBit(i + 1)) {
            Feature fresh = observations.get(i);
            Element element = map.filter.add(fresh.kind().binding(), robot, fresh.pose(), fresh.covariance());
            map.landmarks.add(new Landmark(element, fresh, scan));
        }
    }

    /** Keeps the robot's present pose in the map, as a keyframe. */
    void dropKeyframe(int id) {
        map.keyframes.put(id, map.filter.add(Binding.POSE, robot, Pose.IDENTITY, Covariance.ZERO));
        keyframe = id;
    }

    /** Takes the robot out of the map. */
    void end() {
        map.forget(landmark -> !landmark.isConfirmed());
        map.filter.remove(List.of(robot));
        map.filter.trim();
    }

    /** Odometry's errors have long tails, so a poor result is compared with one that trusts it much less. */
    private List<Pairing> associate(List<Pairing> candidates) {
        List<Pairing> pairings = JointCompatibility.search(map.filter, candidates);
        long possible =
                candidates.stream().mapToInt(Pairing::observation).distinct().count();
        if (possible < pairings.size() + SLIP_EVIDENCE) {
            return pairings;
        }
        map.filter.move(robot, Pose.IDENTITY, SLIP);
        List<Pairing> slipped = JointCompatibility.search(map.filter, candidates);
        if (slipped.size() >= pairings.size() + SLIP_EVIDENCE) {
            return slipped;
        }
        map.filter.move(robot, Pose.IDENTITY, SLIP.times(-1));
        return pairings;
    }

    private List<Pairing> candidates(List<Feature> observations) {
        List<Feature> known = map.landmarks.stream().map(Landmark::feature).toList();
        List<Pairing> candidates = new ArrayList<>();
        for (int o = 0; o < observations.size(); o++) {
            Feature seen = observations.get(o);
            Feature placed = seen.seenFrom(robot.pose());
            double reach = REACH_METRES + REACH_PER_METRE * seen.pose().length();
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
