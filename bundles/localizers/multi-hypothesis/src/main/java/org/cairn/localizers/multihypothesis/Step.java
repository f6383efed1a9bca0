package org.cairn.localizers.multihypothesis;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.places.SightLines;

/**
 * The robot's motion up to a scan.
 *
 * @param shared the share of its returns that the last scan had too, which is low when the robot has been carried off
 */
record Step(Pose motion, double shared) {

    private static final int LEAST_RETURNS = 10;
    private static final int MOST_RETURNS = 60;
    /** {@link SightLines} has no word on points much further out. */
    private static final double NEAR_METRES = 9;

    private static final int MOST_SCANNERS = 16;
    private static final double DISAGREEMENT_METRES = 0.1;
    private static final double LEAP_METRES = 0.5;

    /** The front-end's motion or, if the last scan bears that out better, the odometry's. */
    static Step toLatest(MapView view, Returns returns) {
        Scan scan = view.scan(view.scanCount() - 1);
        int first = view.recordings().get(scan.recording()).firstScan();
        if (scan.index() == first) {
            return new Step(Pose.IDENTITY, 1);
        }
        Returns near = returns.within(NEAR_METRES).thinned(MOST_RETURNS);
        Pose from = view.scanPose(scan.index() - 1);
        Pose tracked = from.between(view.scanPose(scan.index()));
        for (int index = scan.index() - 1;
                index >= Math.max(first, scan.index() - MOST_SCANNERS) && near.size() >= LEAST_RETURNS;
                index--) {
            Scan last = view.scan(index);
            if (last.sweep().finder().name().equals(scan.sweep().finder().name())) {
                SightLines seen = new SightLines(new PosedScan(last, from.between(view.scanPose(index))));
                double shared = shared(seen, near, tracked);
                Pose odometry = scan.odometrySince(view.scan(scan.index() - 1)).orElse(tracked);
                Pose gap = tracked.between(odometry);
                double rival =
                        gap.length() + Math.abs(gap.theta()) > DISAGREEMENT_METRES ? shared(seen, near, odometry) : 0;
                Pose motion = rival > shared ? odometry : tracked;
                // A front-end that has leapt may have laid one corner on another.
                Pose expected = scan.odometry() != null || scan.index() < first + 2
                        ? odometry
                        : view.scanPose(scan.index() - 2).between(from);
                return new Step(
                        motion, Math.min(Math.max(shared, rival), motion.distanceTo(expected) > LEAP_METRES ? 0.5 : 1));
            }
        }
        return new Step(tracked, 1);
    }

    private static double shared(SightLines seen, Returns returns, Pose motion) {
        int hits = 0;
        for (int i = 0; i < returns.size(); i++) {
            Pose point = motion.compose(
                    new Pose(returns.points().x(i), returns.points().y(i), 0));
            hits += seen.of(point.x(), point.y()) == SightLines.Sight.HIT ? 1 : 0;
        }
        return (double) hits / returns.size();
    }
}
