package org.cairn.frontends.localmaps;

import java.util.BitSet;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.features.Binding;
import org.cairn.lib.features.Element;
import org.cairn.lib.features.Feature;
import org.cairn.lib.features.Pairing;

/** The robot's stay in one local map, which it updates as an extended Kalman filter does (section II-C). */
final class Visit {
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

    /** How many scans in a row have shown features, and none that the map has confirmed. */
    int scansUnmatched() {
        return scansUnmatched;
    }

    void predict(Odometer.Step step) {
        map.filter.move(robot, step.motion(), step.noise());
    }

    /** Updates the map by the observations that it has a feature for, and adds the others. */
    void observe(List<Feature> observations, int scan) {
        List<Pairing> pairings = Association.pair(map, robot, observations);
        if (!map.filter.update(pairings.stream().map(Pairing::relation).toList())) {
            pairings = List.of();
        }
        if (!observations.isEmpty() && map.confirmedCount() > 0) {
            // What the last few scans have added matches in a separate region too, so it does not count.
            boolean matched = pairings.stream()
                    .anyMatch(pairing -> map.landmarks.get(pairing.feature()).isConfirmed());
            scansUnmatched = matched ? 0 : scansUnmatched + 1;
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
}
