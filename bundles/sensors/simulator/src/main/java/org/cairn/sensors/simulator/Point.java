package org.cairn.sensors.simulator;

import org.cairn.api.geometry.Pose;

/** A place in a world, in metres. */
public record Point(double x, double y) {
    static Point of(Pose pose) {
        return new Point(pose.x(), pose.y());
    }

    double distanceTo(Point other) {
        return Math.sqrt((other.x - x) * (other.x - x) + (other.y - y) * (other.y - y));
    }

    /** Moved along x by {@code skew} metres for each metre of y. */
    Point skewed(double skew) {
        return new Point(x + skew * y, y);
    }

    public Point toward(Point other, double share) {
        return new Point(x + share * (other.x - x), y + share * (other.y - y));
    }
}
