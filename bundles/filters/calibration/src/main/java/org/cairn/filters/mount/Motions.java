package org.cairn.filters.mount;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Match;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.Aligner;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.KeyframeSpacing;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;

/** Short motions of one scanner, each measured by odometry and by a match that odometry has no say in. */
final class Motions {
    private static final KeyframeSpacing BASELINE = new KeyframeSpacing(0.35, 0.35);
    private static final Covariance TRACKED = Covariance.ofSigmas(0.15, 0.15, 0.05);
    private static final double MIN_SCORE = 0.4;

    /** Of driving, and again of turning. More would tell nothing new. */
    private static final int MOST_KEPT = 60;

    private final Aligner aligner = new Aligner();
    private final List<HandEye.Motion> kept = new ArrayList<>();
    private int turns;
    private int start = -1;

    List<HandEye.Motion> all() {
        return kept;
    }

    /** Takes the scanner's tracked scans in order. True if this one completed a motion. */
    boolean add(MapView view, Scan scan) {
        if (scan.odometry() == null) {
            return false;
        }
        Scan first = start < 0 ? null : view.scan(start);
        Pose odometry = first == null || first.beamCount() == 0
                ? null
                : scan.odometrySince(first).orElse(null);
        if (first == null || odometry == null) {
            start = scan.index();
            return false;
        }
        if (!BASELINE.isReached(odometry)) {
            return false;
        }
        start = scan.index();
        boolean turning = Math.abs(odometry.theta()) > BASELINE.radians() / 2;
        if ((turning ? turns : kept.size() - turns) >= MOST_KEPT) {
            return false;
        }
        Pose tracked = view.scanPose(first.index()).between(view.scanPose(scan.index()));
        Match match = aligner.align(new Surface(points(first)), points(scan), tracked, TRACKED)
                .orElse(null);
        if (match == null || match.score() < MIN_SCORE) {
            return false;
        }
        turns += turning ? 1 : 0;
        return kept.add(new HandEye.Motion(odometry, match.pose(), match.covariance()));
    }

    private static PointCloud points(Scan scan) {
        return PointCloud.of(scan, CloudCache.SPACING_METRES);
    }
}
