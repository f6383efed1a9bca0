package org.cairn.frontends.placerecognition.bayes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.histograms.Sonar;

/** Picks the scans along a stretch of one recording. Where there are a laser's, it leaves out a sonar's. */
final class Trail {
    private static final double LASER_METRES = 0.4;
    private static final double SONAR_METRES = 0.12;
    /** A turn counts as driving with this lever. */
    private static final double METRES_PER_RADIAN = 0.8;
    /** Bounds the work where the robot stood still, or turned on the spot. */
    private static final int MOST_SCANS_WALKED = 3000;

    private static final int MOST_SCANS_KEPT = 80;

    private Trail() {}

    /** The scans from so far behind one to so far ahead of it, in their order and posed in its frame. */
    static List<PosedScan> around(MapView view, int scan, double metresBehind, double metresAhead) {
        List<PosedScan> found = walk(view, scan, scan, -1, metresBehind);
        Collections.reverse(found);
        if (metresAhead > 0) {
            found.addAll(walk(view, scan, scan + 1, 1, metresAhead));
        }
        if (!found.stream().allMatch(posed -> Sonar.took(posed.scan()))) {
            found.removeIf(posed -> Sonar.took(posed.scan()));
        }
        return found;
    }

    /** The same scans, posed in a frame that stands at {@code frame} in theirs. */
    static List<PosedScan> seenFrom(Pose frame, List<PosedScan> scans) {
        return scans.stream()
                .map(posed -> new PosedScan(posed.scan(), frame.between(posed.pose())))
                .toList();
    }

    private static List<PosedScan> walk(MapView view, int middle, int first, int direction, double metres) {
        List<PosedScan> found = new ArrayList<>();
        Map<String, Pose> lastByScanner = new HashMap<>();
        Pose origin = view.scanPose(middle);
        Pose counted = Pose.IDENTITY;
        double driven = 0;
        int end = Math.min(view.scanCount(), middle + MOST_SCANS_WALKED);
        for (int index = first; index >= Math.max(0, middle - MOST_SCANS_WALKED) && index < end; index += direction) {
            Scan scan = view.scan(index);
            Pose pose = origin.between(view.scanPose(index));
            if (pose.distanceTo(counted) >= SONAR_METRES) {
                driven += pose.distanceTo(counted);
                counted = pose;
            }
            if (driven > metres
                    || found.size() == MOST_SCANS_KEPT
                    || scan.recording() != view.scan(middle).recording()) {
                break;
            }
            String scanner = scan.sweep().finder().name();
            Pose last = lastByScanner.get(scanner);
            if (scan.beamCount() > 0 && (last == null || isApart(last.between(pose), scan))) {
                lastByScanner.put(scanner, pose);
                found.add(new PosedScan(scan, pose));
            }
        }
        return found;
    }

    private static boolean isApart(Pose moved, Scan scan) {
        return Math.max(moved.length(), METRES_PER_RADIAN * Math.abs(moved.theta()))
                >= (Sonar.took(scan) ? SONAR_METRES : LASER_METRES);
    }
}
