package org.cairn.filters;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;
import org.jspecify.annotations.Nullable;

/** Looks up one scanner's scans among those of a robot's several. */
public final class Scans {
    /** The most scans of other scanners between two of one. */
    private static final int MOST_BETWEEN = 64;

    private Scans() {}

    public static String scanner(Scan scan) {
        return scan.sweep().finder().name();
    }

    public static Fan fan(Scan scan) {
        return (Fan) scan.sweep().finder().beams();
    }

    /** The filtered scan of the same scanner and recording that comes before (side -1) or after (1), if there is one. */
    public static @Nullable Scan neighbour(MapView view, Scan scan, int side) {
        for (int gap = 1; gap <= MOST_BETWEEN; gap++) {
            int index = scan.index() + side * gap;
            if (index < 0 || index >= view.scanCount() || view.scan(index).recording() != scan.recording()) {
                return null;
            }
            Scan other = view.scan(index);
            if (scanner(other).equals(scanner(scan)) && other.sweep().finder().beams() instanceof Fan) {
                return other;
            }
        }
        return null;
    }

    /** The base in the middle of a tracked sweep, which a match finds whatever motion it assumed. */
    public static Pose middle(MapView view, Scan tracked) {
        return view.scanPose(tracked.index()).compose(Pose.IDENTITY.interpolate(tracked.sweepMotion(), 0.5));
    }

    public static int startOfLatestRecording(MapView view) {
        return view.recordings().get(view.recordings().size() - 1).firstScan();
    }
}
