package org.cairn.lib.histograms;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.JointPoses;
import org.cairn.api.map.Measurement.RelativePose;

/** A measurement of one keyframe from another, whatever form the map holds it in. */
public record Link(Constraint constraint, int from, int to, Pose pose, Covariance covariance) {
    /** The enabled links that start or end at a keyframe, but for those that leave a direction wholly open. */
    public static List<Link> at(MapView view, int keyframe) {
        List<Link> links = new ArrayList<>();
        for (int id : view.constraintsAt(keyframe)) {
            Constraint constraint = view.constraint(id);
            if (!constraint.enabled()) {
                continue;
            }
            if (constraint.measurement() instanceof RelativePose single) {
                single.information()
                        .toCovariance()
                        .ifPresent(c -> links.add(new Link(constraint, single.from(), single.to(), single.pose(), c)));
            } else if (constraint.measurement() instanceof JointPoses joint) {
                for (int i = 0; i < joint.to().size(); i++) {
                    int to = joint.to().get(i);
                    Pose pose = joint.poses().get(i);
                    if (joint.from() == keyframe || to == keyframe) {
                        block(joint.information(), 3 * i)
                                .toCovariance()
                                .ifPresent(c -> links.add(new Link(constraint, joint.from(), to, pose, c)));
                    }
                }
            }
        }
        return links;
    }

    /** The same knowledge, seen from {@code keyframe}, which is one of its ends. */
    public Link seenFrom(int keyframe) {
        Pose back = pose.inverse();
        return keyframe == from ? this : new Link(constraint, to, from, back, covariance.carriedBy(back));
    }

    private static Information block(Information all, int at) {
        return Information.of(
                all.get(at, at),
                all.get(at, at + 1),
                all.get(at, at + 2),
                all.get(at + 1, at + 1),
                all.get(at + 1, at + 2),
                all.get(at + 2, at + 2));
    }
}
