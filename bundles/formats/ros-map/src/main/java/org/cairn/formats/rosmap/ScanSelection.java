package org.cairn.formats.rosmap;

import java.util.HashMap;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Scan;

/** Picks the scans worth drawing: a robot that stands or creeps adds little but time, and would outvote other views. */
final class ScanSelection {
    private static final double STEP_METRES = 0.12;
    private static final double STEP_RADIANS = 0.1;
    /** This many scans of each scanner are drawn whether or not the robot has moved. */
    private static final int FIRST_SCANS = 5;

    private final Map<String, Integer> latest = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    /** Ask once for each scan, in order. */
    boolean takes(MapView view, int index) {
        Scan scan = view.scan(index);
        if (scan.beamCount() == 0) {
            return false;
        }
        String scanner = scan.sweep().finder().name();
        Integer before = latest.get(scanner);
        if (before != null && counts.getOrDefault(scanner, 0) >= FIRST_SCANS) {
            Pose moved = view.scanPose(before).between(view.scanPose(index));
            if (moved.length() < STEP_METRES && Math.abs(moved.theta()) < STEP_RADIANS) {
                return false;
            }
        }
        latest.put(scanner, index);
        counts.merge(scanner, 1, Integer::sum);
        return true;
    }
}
