package org.cairn.frontends.scangraph;

import java.util.function.ObjDoubleConsumer;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.KeyframeSpacing;
import org.cairn.lib.scans.OdometryNoise;

/**
 * The front-end of Frese, Larsson and Duckett, "A Multilevel Relaxation Algorithm for Simultaneous Localization and
 * Mapping", section VI-B: keyframes at a fixed spacing, linked by scan matching or, failing that, weakly by odometry.
 *
 * <p>It tracks in a frame of its own and adds each step to the last scan's placement, so it does not matter what has
 * happened to the keyframes in between.
 */
final class ScanGraph implements Frontend {
    private final KeyframeSpacing spacing;
    private final Window window;
    private final Tracker tracker;
    private final ObjDoubleConsumer<String> figures;
    private int lastScan = -1;
    private Pose pose = Pose.IDENTITY;
    /** The uncertainty of the pose, seen from the keyframe that the robot is on. */
    private Covariance sinceKeyframe = Covariance.ZERO;

    private double slipMetres;
    private double slipRadians;

    ScanGraph(Matcher matcher, ScanGraphOptions options, ObjDoubleConsumer<String> figures) {
        this.figures = figures;
        spacing = new KeyframeSpacing(options.keyframeMetres(), Math.toRadians(options.keyframeDegrees()));
        window = new Window(matcher, spacing, options.windowKeyframes());
        tracker = new Tracker(options.minScore(), options.calibrate());
    }

    @Override
    public void catchUp(MapView view) {
        lastScan = view.scanCount() - 1;
        if (lastScan >= 0) {
            pose = Pose.IDENTITY;
            sinceKeyframe = OdometryNoise.TYPICAL.of(view.placement(lastScan).offset());

            window.rebuild(view);
            tracker.restart(view);
        }
    }

    @Override
    public Proposal track(MapView view, Scan scan) {
        if (lastScan != scan.index() - 1) {
            catchUp(view);
        }
        Tracker.Step step = tracker.follow(window.target(), pose, view.scan(lastScan), scan);
        Placement last = view.placement(lastScan);
        lastScan = scan.index();
        pose = pose.compose(step.motion());
        sinceKeyframe = sinceKeyframe.carriedBy(step.motion()).plus(step.predictionError());

        slipMetres = Math.max(slipMetres, step.slipMetres());
        slipRadians = Math.hypot(slipRadians, step.slipRadians());
        window.offer(new PosedScan(scan, pose), step.match());

        Pose offset = last.offset().compose(step.motion());
        Proposal.Builder proposal = Proposal.on(view);
        if (!spacing.isReached(offset)) {
            return proposal.place(scan.index(), last.keyframe(), offset).build();
        }
        Covariance covariance = step.match()
                .map(match -> LinkNoise.of(scan, offset, sinceKeyframe, match.covariance()))
                .orElse(sinceKeyframe)
                .plus(Covariance.ofSigmas(slipMetres, slipMetres, slipRadians));
        int keyframe = proposal.addKeyframe(
                scan.index(), view.estimate(last.keyframe()).compose(offset));
        proposal.addConstraint(
                step.match().isPresent() ? Constraint.Kind.TRACKING : Constraint.Kind.ODOMETRY,
                new RelativePose(last.keyframe(), keyframe, offset, covariance.toInformation()));
        sinceKeyframe = Covariance.ZERO;
        slipMetres = 0;
        slipRadians = 0;
        figures.accept("wheel_scale", tracker.wheelScale());
        return proposal.build();
    }
}
