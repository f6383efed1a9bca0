package org.cairn.filters.timing;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Scan;
import org.cairn.filters.Scans;
import org.jspecify.annotations.Nullable;

/** Reads odometry between one scanner's scans, which are taken to be evenly spaced. */
final class ShiftedOdometry {
    private static final int RECOVERY_SCANS = 200;
    private static final double RECOVERY_STEP_SECONDS = 0.01;
    private static final int RECOVERY_STEPS = 120;

    private ShiftedOdometry() {}

    /** The odometry so many scans after this one's stamp, or as near to that as there is any. */
    static @Nullable Pose at(MapView view, Scan scan, double scans) {
        Pose pose = scan.odometry();
        Scan from = scan;
        for (double left = Math.abs(scans); left > 0 && pose != null; left--) {
            Scan next = Scans.neighbour(view, from, scans < 0 ? -1 : 1);
            Pose there = next == null ? null : view.rawScan(next.index()).odometry();
            if (next == null || there == null) {
                break;
            }
            pose = left < 1 ? pose.interpolate(there, left) : there;
            from = next;
        }
        return pose;
    }

    /** The seconds by which the odometry of the scans up to {@code latest} was shifted. */
    static double recover(MapView view, Scan latest, double periodSeconds) {
        List<Scan> shifted = Stream.iterate(latest, Objects::nonNull, scan -> Scans.neighbour(view, scan, -1))
                .limit(RECOVERY_SCANS)
                .filter(scan -> !Objects.equals(
                        scan.odometry(), view.rawScan(scan.index()).odometry()))
                .toList();
        double best = 0;
        double least = error(view, shifted, 0);
        for (int step = -RECOVERY_STEPS; step <= RECOVERY_STEPS && least > 0; step++) {
            double error = error(view, shifted, step * RECOVERY_STEP_SECONDS / periodSeconds);
            best = error < least ? step * RECOVERY_STEP_SECONDS : best;
            least = Math.min(least, error);
        }
        return best;
    }

    private static double error(MapView view, List<Scan> shifted, double scans) {
        double sum = 0;
        for (Scan scan : shifted) {
            Pose found = at(view, view.rawScan(scan.index()), scans);
            if (found != null && scan.odometry() != null) {
                Pose gap = found.between(scan.odometry());
                sum += gap.length() + Math.abs(gap.theta());
            }
        }
        return sum;
    }
}
