package org.cairn.lib.features;

import org.cairn.api.geometry.Pose;

/** Weighted sums over points, from which their total least squares line follows. */
final class Moments {
    private double weight;
    private double x;
    private double y;
    private double xx;
    private double xy;
    private double yy;

    void clear() {
        weight = x = y = xx = xy = yy = 0;
    }

    void add(double pointX, double pointY, double pointWeight) {
        weight += pointWeight;
        x += pointWeight * pointX;
        y += pointWeight * pointY;
        xx += pointWeight * pointX * pointX;
        xy += pointWeight * pointX * pointY;
        yy += pointWeight * pointY * pointY;
    }

    void add(Moments other) {
        weight += other.weight;
        x += other.x;
        y += other.y;
        xx += other.xx;
        xy += other.xy;
        yy += other.yy;
    }

    /** The centroid, with its x axis along the line in the sense that is nearer to {@code roughHeading}. */
    Pose line(double roughHeading) {
        double heading = Math.atan2(2 * (xy - x * y / weight), xx - yy - (x * x - y * y) / weight) / 2;
        boolean reversed = Math.abs(Pose.wrap(heading - roughHeading)) > Math.PI / 2;
        return centroid(reversed ? heading + Math.PI : heading);
    }

    Pose centroid(double heading) {
        return new Pose(x / weight, y / weight, heading);
    }
}
