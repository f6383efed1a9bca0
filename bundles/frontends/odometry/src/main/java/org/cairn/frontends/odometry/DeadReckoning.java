package org.cairn.frontends.odometry;

import java.util.Optional;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.KeyframeSpacing;
import org.cairn.lib.scans.OdometryNoise;

/** Places each scan by odometry, and joins keyframes by weak links. It keeps nothing between calls. */
final class DeadReckoning implements Frontend {
    /** How many scans without odometry are bridged. */
    private static final int MAX_GAP = 100;

    private final KeyframeSpacing spacing;

    DeadReckoning(OdometryOptions options) {
        spacing = new KeyframeSpacing(options.keyframeMetres(), Math.toRadians(options.keyframeDegrees()));
    }

    @Override
    public Proposal track(MapView view, Scan scan) {
        Placement last = view.placement(scan.index() - 1);
        Pose offset = last.offset().compose(step(view, scan));
        Proposal.Builder proposal = Proposal.on(view);
        if (!spacing.isReached(offset)) {
            return proposal.place(scan.index(), last.keyframe(), offset).build();
        }
        int keyframe = proposal.addKeyframe(
                scan.index(), view.estimate(last.keyframe()).compose(offset));
        Information information = OdometryNoise.TYPICAL.of(offset).toInformation();
        proposal.addConstraint(
                Constraint.Kind.ODOMETRY, new RelativePose(last.keyframe(), keyframe, offset, information));
        return proposal.build();
    }

    private static Pose step(MapView view, Scan scan) {
        for (int index = scan.index() - 1; index >= Math.max(0, scan.index() - MAX_GAP); index--) {
            Optional<Pose> step = scan.odometrySince(view.scan(index));
            if (step.isPresent()) {
                return step.get();
            }
        }
        return Pose.IDENTITY;
    }
}
