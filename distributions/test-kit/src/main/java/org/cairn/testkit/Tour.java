package org.cairn.testkit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Match;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;

/** A simulated robot that circles the block in {@link Walls#ROOM} twice, with odometry that drifts. */
final class Tour {
    static final int SCANS_PER_LAP = 120;
    static final int SCANS = 2 * SCANS_PER_LAP;

    private static final double RADIUS = 3;
    private static final int SCANS_PER_KEYFRAME = 4;
    private static final double OVERLAP_METRES = 3;
    private static final Pose DRIFT_PER_SCAN = new Pose(0.001, 0, 0.0006);
    private static final Covariance LINK = Covariance.ofSigmas(0.02, 0.02, 0.01);
    private static final List<Scan> ALL = IntStream.range(0, SCANS)
            .mapToObj(index -> Walls.ROOM.scan(index, truth(index), odometry(index)))
            .toList();

    private Tour() {}

    static Scan scan(int index) {
        return ALL.get(index);
    }

    static Pose truth(int scan) {
        double angle = 2 * Math.PI * scan / SCANS_PER_LAP;
        return new Pose(RADIUS * Math.sin(angle), -RADIUS * Math.cos(angle), angle);
    }

    static Pose odometry(int scan) {
        Pose step = truth(0).between(truth(1)).compose(DRIFT_PER_SCAN);
        Pose pose = truth(0);
        for (int i = 0; i < scan; i++) {
            pose = pose.compose(step);
        }
        return pose;
    }

    /** The first scans as another front-end might have mapped them, had it believed these poses. */
    static MapView map(int scans, IntFunction<Pose> believed) {
        MapView view = MapView.EMPTY.startRecording("tour", scan(0), believed.apply(0));
        while (view.scanCount() < scans) {
            view = extend(view, believed);
        }
        return view;
    }

    /** The map with one more scan. */
    static MapView extend(MapView view, IntFunction<Pose> believed) {
        return extend(view, scan(view.scanCount()), believed);
    }

    static MapView extend(MapView view, Scan next, IntFunction<Pose> believed) {
        int index = view.scanCount();
        int last = view.placement(index - 1).keyframe();
        Pose offset = believed.apply(view.node(last).scan()).between(believed.apply(index));
        Proposal.Builder proposal = Proposal.on(view);
        if (index % SCANS_PER_KEYFRAME == 0) {
            int keyframe = proposal.addKeyframe(index, view.estimate(last).compose(offset));
            proposal.addConstraint(
                    Constraint.Kind.TRACKING,
                    new Measurement.RelativePose(last, keyframe, offset, LINK.toInformation()));
        } else {
            proposal.place(index, last, offset);
        }
        return view.append(next, proposal.build(), "tour");
    }

    /** Every scan's pose in a map. */
    static List<Pose> trajectory(MapView view) {
        return IntStream.range(0, view.scanCount()).mapToObj(view::scanPose).toList();
    }

    /** Metres by which the worst scan is off, as seen from the first. */
    static double worstError(MapView view) {
        return IntStream.range(0, view.scanCount())
                .mapToDouble(i -> view.scanPose(0).between(view.scanPose(i)).distanceTo(truth(0).between(truth(i))))
                .max()
                .orElse(0);
    }

    /** What a perfect matcher says of this tour's scans. */
    static Optional<Match> trueMatch(List<PosedScan> reference, List<PosedScan> query) {
        if (query.isEmpty() || !hasReturns(query.get(0))) {
            return Optional.empty();
        }
        PosedScan first = query.get(0);
        Pose wanted = truth(first.scan().index());
        return reference.stream()
                .filter(near -> hasReturns(near) && truth(near.scan().index()).distanceTo(wanted) < OVERLAP_METRES)
                .min(Comparator.comparingDouble(
                        near -> truth(near.scan().index()).distanceTo(wanted)))
                .map(near -> near.pose().compose(truth(near.scan().index()).between(wanted)))
                .map(pose ->
                        new Match(pose.compose(first.pose().inverse()), Covariance.ofSigmas(0.01, 0.01, 0.003), 0.95));
    }

    private static boolean hasReturns(PosedScan posed) {
        return IntStream.range(0, posed.scan().beamCount()).anyMatch(posed.scan()::hit);
    }
}
