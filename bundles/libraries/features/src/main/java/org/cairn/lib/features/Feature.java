package org.cairn.lib.features;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;

/**
 * A straight piece of wall, or a corner at which one ends.
 *
 * @param kind which of them it is
 * @param pose a point of the line, or the corner. The x axis runs along the wall and the y axis into the free space
 * @param from where the line starts on that x axis, in metres; zero for a corner
 * @param to where it ends
 * @param covariance in the frame of {@code pose}; only the axes of the kind's binding count
 */
public record Feature(Kind kind, Pose pose, double from, double to, Covariance covariance) {
    /** What a feature is. Only features of one kind can be the same thing. */
    public enum Kind {
        LINE,
        /** A corner from which a wall runs along the x axis. */
        FIRST_CORNER,
        /** A corner at which a wall arrives along the x axis. */
        LAST_CORNER;

        public Binding binding() {
            return this == LINE ? Binding.LINE : Binding.POINT;
        }
    }

    public boolean isLine() {
        return kind == Kind.LINE;
    }

    public double length() {
        return to - from;
    }

    /** The same feature in the frame that {@code observer} is given in. */
    public Feature seenFrom(Pose observer) {
        return new Feature(kind, observer.compose(pose), from, to, covariance);
    }

    public Feature withCovariance(Covariance other) {
        return new Feature(kind, pose, from, to, other);
    }

    /**
     * Whether {@code other}, in the same frame, is near enough to be this feature: of its kind, facing its way, and
     * beside it. It is a cheap test that goes before the statistical one, which knows nothing of a line's ends.
     */
    public boolean isNear(Feature other, double metres, double radians) {
        if (kind != other.kind || Math.abs(Pose.wrap(other.pose.theta() - pose.theta())) > radians) {
            return false;
        }
        double reach = Math.max(-from, to) + Math.max(-other.from, other.to) + 2 * metres;
        if (pose.distanceTo(other.pose) > reach) {
            return false;
        }
        Pose seen = pose.between(other.pose);
        double start = Math.max(from, seen.x() + other.from);
        double end = Math.min(to, seen.x() + other.to);
        return start - end <= metres && Math.abs(seen.y() + seen.theta() * ((start + end) / 2 - seen.x())) <= metres;
    }

    /** The middle of the part that this shares with {@code other}, on this feature's x axis. */
    public double middleOfOverlap(Feature other) {
        if (!isLine()) {
            return 0;
        }
        double along = pose.between(other.pose).x();
        return (Math.max(from, along + other.from) + Math.min(to, along + other.to)) / 2;
    }
}
