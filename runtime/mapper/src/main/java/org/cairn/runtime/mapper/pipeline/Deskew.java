package org.cairn.runtime.mapper.pipeline;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Placement;
import org.cairn.api.sensor.Scan;

/** Estimates the motion during a sweep from the trajectory, for a scan that has no odometry. */
final class Deskew {
    /** A longer baseline than one scan keeps the matcher's noise from feeding back into the next sweep. */
    private static final int BASELINE_SCANS = 2;

    private static final double LONGEST_BASELINE_SWEEPS = 10;
    private static final double SHORTEST_HINDSIGHT_SWEEPS = 0.75;

    private Deskew() {}

    /** The scan, which is to follow those of the view, with its sweep's motion filled in where that was unknown. */
    static Scan completed(Scan scan, MapView view) {
        double sweepSeconds = scan.sweep().finder().sweepSeconds();
        int last = view.scanCount() - 1;
        int first = last - BASELINE_SCANS;
        if (scan.odometry() != null
                || sweepSeconds == 0
                || first < 0
                || view.scan(first).recording() != scan.recording()) {
            return scan;
        }
        double sweeps = (view.scan(last).stamp() - view.scan(first).stamp()) / sweepSeconds;
        if (!(sweeps >= 1 && sweeps <= LONGEST_BASELINE_SWEEPS * BASELINE_SCANS)) {
            return scan;
        }
        Pose motion = Pose.IDENTITY.interpolate(view.scanPose(first).between(view.scanPose(last)), 1 / sweeps);
        return moving(scan, motion);
    }

    /**
     * Estimates those motions again, from the scans on both sides: tracking's guess is late wherever a turn begins or
     * ends. A match finds the middle of a sweep whatever motion it assumed, so the middles stay where they are.
     */
    static MapView inHindsight(MapView view) {
        MapBuilder map = view.toBuilder();
        boolean changed = false;
        for (int index = 0; index < view.scanCount(); index++) {
            Scan scan = view.scan(index);
            double sweepSeconds = scan.sweep().finder().sweepSeconds();
            if (scan.odometry() != null || sweepSeconds == 0) {
                continue;
            }
            Scan before = neighbour(view, scan, -1);
            Scan after = neighbour(view, scan, 1);
            double sweeps = (middleStamp(after) - middleStamp(before)) / sweepSeconds;
            if (sweeps >= SHORTEST_HINDSIGHT_SWEEPS) {
                Pose between = middle(view, before).between(middle(view, after));
                Scan revised = moving(scan, Pose.IDENTITY.interpolate(between, 1 / sweeps));
                Placement old = view.placement(index);
                Pose offset =
                        old.offset().compose(half(scan)).compose(half(revised).inverse());
                map.put(revised, new Placement(old.keyframe(), offset));
                changed = true;
            }
        }
        return changed ? map.build() : view;
    }

    /** The scan itself where it has none on that side that is near in time. */
    private static Scan neighbour(MapView view, Scan scan, int side) {
        Scan other = view.scan(Math.max(0, Math.min(view.scanCount() - 1, scan.index() + side)));
        double sweeps =
                side * (other.stamp() - scan.stamp()) / scan.sweep().finder().sweepSeconds();
        return other.recording() == scan.recording() && sweeps > 0 && sweeps <= LONGEST_BASELINE_SWEEPS ? other : scan;
    }

    private static Pose middle(MapView view, Scan scan) {
        return view.scanPose(scan.index()).compose(half(scan));
    }

    private static double middleStamp(Scan scan) {
        return scan.stamp() + scan.sweep().finder().sweepSeconds() / 2;
    }

    private static Pose half(Scan scan) {
        return Pose.IDENTITY.interpolate(scan.sweepMotion(), 0.5);
    }

    private static Scan moving(Scan scan, Pose motion) {
        return new Scan(scan.index(), scan.recording(), scan.stamp(), scan.sweep(), null, scan.compass(), motion);
    }
}
