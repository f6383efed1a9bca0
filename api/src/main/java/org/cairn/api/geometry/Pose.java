package org.cairn.api.geometry;

/**
 * A rigid transform in the plane: where one frame stands in another. A robot's x axis points forward and its y axis
 * to the left.
 *
 * @param x metres
 * @param y metres
 * @param theta radians, anticlockwise; wrapped to [-π, π] on construction
 */
public record Pose(double x, double y, double theta) {
    public static final Pose IDENTITY = new Pose(0, 0, 0);

    public Pose {
        theta = wrap(theta);
    }

    /** The same direction as {@code angle}, within [-π, π]. */
    public static double wrap(double angle) {
        if (Math.abs(angle) <= Math.PI) {
            return angle;
        }
        double once = angle - Math.copySign(2 * Math.PI, angle);
        return Math.abs(once) <= Math.PI ? once : Math.IEEEremainder(angle, 2 * Math.PI);
    }

    /** Where {@code local}, given in this frame, stands in the frame that this pose is given in. */
    public Pose compose(Pose local) {
        double cos = Math.cos(theta);
        double sin = Math.sin(theta);
        return new Pose(x + cos * local.x - sin * local.y, y + sin * local.x + cos * local.y, theta + local.theta);
    }

    /** Where {@code other} stands as seen from this pose, so that {@code compose(between(other))} is {@code other}. */
    public Pose between(Pose other) {
        double cos = Math.cos(theta);
        double sin = Math.sin(theta);
        double dx = other.x - x;
        double dy = other.y - y;
        return new Pose(cos * dx + sin * dy, cos * dy - sin * dx, other.theta - theta);
    }

    public Pose inverse() {
        return between(IDENTITY);
    }

    /** The pose a {@code fraction} of the way to {@code other}, turning the short way. Past 0 and 1 it extrapolates. */
    public Pose interpolate(Pose other, double fraction) {
        return new Pose(
                x + fraction * (other.x - x),
                y + fraction * (other.y - y),
                theta + fraction * wrap(other.theta - theta));
    }

    /** Metres from the origin. */
    public double length() {
        return Math.sqrt(x * x + y * y);
    }

    /** Metres between the two positions. */
    public double distanceTo(Pose other) {
        double dx = other.x - x;
        double dy = other.y - y;
        return Math.sqrt(dx * dx + dy * dy);
    }

    public boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(theta);
    }
}
