package org.cairn.runtime.quality;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;

/** Picks the scans to check by its own rule, since keyframes are a plug-in's choice. */
final class Samples {
    static final int LASER_BEAMS = 30;
    private static final double STEP_METRES = 0.6;
    private static final double STEP_RADIANS = 0.5;
    /** A map that has the robot standing may be wrong, so this often the ranges are asked as well. */
    private static final int SCANS_BETWEEN_LOOKS = 10;

    private static final int BEAMS_LOOKED_AT = 30;
    private static final double FARTHEST_METRES = 1e6;

    private Samples() {}

    /** One chain for each scanner and each unbroken stretch of scans, in the order in which they begin. */
    static List<List<Sample>> chains(MapView view) {
        List<List<Sample>> chains = new ArrayList<>();
        Map<String, List<Sample>> open = new LinkedHashMap<>();
        Pose counted = null;
        double metres = 0;
        for (int index = 0; index < view.scanCount(); index++) {
            Scan scan = view.scan(index);
            Pose pose = view.scanPose(index);
            if (scan.beamCount() == 0
                    || !(pose.length() < FARTHEST_METRES)
                    || view.recordings().get(scan.recording()).firstScan() == index) {
                open.clear();
                counted = null;
            }
            if (scan.sweep().finder().beams() instanceof Fan fan
                    && fan.count() >= LASER_BEAMS
                    && pose.length() < FARTHEST_METRES) {
                List<Sample> chain = open.computeIfAbsent(scan.sweep().finder().name(), name -> new ArrayList<>());
                if (chain.isEmpty()) {
                    chains.add(chain);
                }
                if (chain.isEmpty() || hasMovedOn(chain.get(chain.size() - 1), scan, fan, pose)) {
                    metres += counted == null ? 0 : counted.distanceTo(pose);
                    counted = pose;
                    chain.add(new Sample(scan, fan, pose, metres));
                }
            }
        }
        return chains;
    }

    private static boolean hasMovedOn(Sample last, Scan scan, Fan fan, Pose pose) {
        double turn = Math.abs(Pose.wrap(pose.theta() - last.pose.theta()));
        double field = Math.abs(fan.step()) * fan.count();
        double share = Math.max(last.pose.distanceTo(pose) / STEP_METRES, turn / Math.min(STEP_RADIANS, field / 4));
        return share >= 1
                || (share < 0.2
                        && (scan.index() - last.scan.index()) % SCANS_BETWEEN_LOOKS == 0
                        && differ(last.scan, scan));
    }

    private static boolean differ(Scan a, Scan b) {
        int votes = 0;
        for (int i = 0; i < BEAMS_LOOKED_AT; i++) {
            double change = Math.abs(
                    a.range(i * a.beamCount() / BEAMS_LOOKED_AT) - b.range(i * b.beamCount() / BEAMS_LOOKED_AT));
            votes += !Double.isFinite(change) ? 0 : change > STEP_METRES / 2 ? 2 : -1;
        }
        return votes > 0;
    }
}
