package org.cairn.runtime.mapper.pipeline;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Scan;

/** Estimates the motion during a sweep from the trajectory, for a scan that has no odometry. */
final class Deskew {
    /** A longer baseline than one scan keeps the matcher's noise from feeding back into the next sweep. */
    private static final int BASELINE_SCANS = 2;

    private static final double LONGEST_BASELINE_SWEEPS = 10;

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
        return new Scan(scan.index(), scan.recording(), scan.stamp(), scan.sweep(), null, scan.compass(), motion);
    }
}
