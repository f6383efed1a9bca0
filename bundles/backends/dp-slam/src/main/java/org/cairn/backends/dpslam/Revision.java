package org.cairn.backends.dpslam;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Measurement.JointPoses;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;

/**
 * Writes a stretch of the best lineage into the map: it moves the keyframes, places the scans between them, and makes
 * the front-end's constraints agree, so that a graph back-end that takes over finds nothing to undo.
 */
final class Revision {
    /** What a link from dead reckoning is worth once the filter has borne it out. */
    private static final Information FILTERED =
            Covariance.ofSigmas(0.02, 0.02, 0.005).toInformation();

    private final MapView view;
    private final Map<Integer, Pose> moved = new TreeMap<>();

    private Revision(MapView view) {
        this.view = view;
    }

    /** The proposal for the track's scans from {@code firstScan} on. */
    static Proposal of(MapView view, Track track, int firstScan) {
        Revision revision = new Revision(view);
        for (int scan = firstScan; scan <= track.lastScan(); scan++) {
            int keyframe = view.placement(scan).keyframe();
            if (isKeyframe(view, scan) && !view.node(keyframe).fixed()) {
                revision.moved.put(keyframe, track.pose(scan));
            }
        }
        Proposal.Builder proposal = Proposal.on(view);
        revision.moved.forEach(proposal::move);
        for (int scan = firstScan; scan <= track.lastScan(); scan++) {
            int keyframe = view.placement(scan).keyframe();
            if (!revision.moved.containsKey(keyframe) || !isKeyframe(view, scan)) {
                proposal.place(scan, keyframe, revision.estimate(keyframe).between(track.pose(scan)));
            }
        }
        revision.moved.keySet().stream()
                .flatMapToInt(keyframe -> Arrays.stream(view.constraintsAt(keyframe)))
                .distinct()
                .forEach(id -> revision.restate(view.constraint(id), proposal));
        return proposal.build();
    }

    static boolean isKeyframe(MapView view, int scan) {
        return view.node(view.placement(scan).keyframe()).scan() == scan;
    }

    private void restate(Constraint constraint, Proposal.Builder proposal) {
        if (constraint.kind() == Constraint.Kind.LOOP) {
            return;
        }
        Measurement old = constraint.measurement();
        if (old instanceof RelativePose link) {
            Information information = constraint.kind() == Constraint.Kind.ODOMETRY ? FILTERED : link.information();
            proposal.replaceConstraint(
                    constraint.id(),
                    new RelativePose(link.from(), link.to(), between(link.from(), link.to()), information));
        } else if (old instanceof JointPoses links) {
            List<Pose> poses =
                    links.to().stream().map(to -> between(links.from(), to)).toList();
            proposal.replaceConstraint(
                    constraint.id(), new JointPoses(links.from(), links.to(), poses, links.information()));
        }
    }

    private Pose between(int from, int to) {
        return estimate(from).between(estimate(to));
    }

    private Pose estimate(int keyframe) {
        return moved.getOrDefault(keyframe, view.estimate(keyframe));
    }
}
