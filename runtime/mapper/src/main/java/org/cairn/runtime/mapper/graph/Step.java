package org.cairn.runtime.mapper.graph;

import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Measurement;

/** One keyframe as seen from another, with its uncertainty. */
record Step(Pose pose, Covariance covariance) {
    static final Step NONE = new Step(Pose.IDENTITY, Covariance.ZERO);

    /** For a measurement that leaves a direction open. */
    private static final Covariance VAGUE = Covariance.ofSigmas(100, 100, Math.PI);

    /** What a measurement says of {@code to} as seen from {@code from}; empty unless it relates two keyframes. */
    static Optional<Step> along(Measurement measurement, int from, int to) {
        return fromObserver(measurement, from)
                .flatMap(start -> fromObserver(measurement, to).map(start.inverse()::then));
    }

    Step then(Step next) {
        return new Step(pose.compose(next.pose), covariance.carriedBy(next.pose).plus(next.covariance));
    }

    Step inverse() {
        return new Step(pose.inverse(), covariance.carriedBy(pose.inverse()));
    }

    private static Optional<Step> fromObserver(Measurement measurement, int node) {
        if (measurement instanceof Measurement.RelativePose link) {
            return Optional.of(
                    node == link.from()
                            ? NONE
                            : new Step(
                                    link.pose(),
                                    link.information().toCovariance().orElse(VAGUE)));
        }
        if (measurement instanceof Measurement.JointPoses joint) {
            int place = joint.to().indexOf(node);
            return Optional.of(
                    place < 0 ? NONE : new Step(joint.poses().get(place), given(joint.information(), 3 * place)));
        }
        return Optional.empty();
    }

    /** The covariance of one pose of a joint measurement, given the others. */
    private static Covariance given(Information joint, int i) {
        return Information.of(
                        joint.get(i, i),
                        joint.get(i, i + 1),
                        joint.get(i, i + 2),
                        joint.get(i + 1, i + 1),
                        joint.get(i + 1, i + 2),
                        joint.get(i + 2, i + 2))
                .toCovariance()
                .orElse(VAGUE);
    }
}
