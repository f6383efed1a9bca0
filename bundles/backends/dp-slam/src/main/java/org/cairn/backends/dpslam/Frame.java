package org.cairn.backends.dpslam;

import org.cairn.api.geometry.Pose;

/** The robot's frame in the grid, in cells. It is set anew for each proposal, so that none allocates. */
final class Frame {
    private final double perMetre;
    private double originX;
    private double originY;
    private double cos;
    private double sin;

    Frame(double cellMetres) {
        perMetre = 1 / cellMetres;
    }

    Frame set(Pose pose) {
        return set(pose.x(), pose.y(), Math.cos(pose.theta()), Math.sin(pose.theta()));
    }

    Frame set(double xMetres, double yMetres, double cos, double sin) {
        originX = xMetres * perMetre;
        originY = yMetres * perMetre;
        this.cos = cos;
        this.sin = sin;
        return this;
    }

    double x(double localX, double localY) {
        return originX + turnedX(localX, localY);
    }

    double y(double localX, double localY) {
        return originY + turnedY(localX, localY);
    }

    double turnedX(double localX, double localY) {
        return cos * localX - sin * localY;
    }

    double turnedY(double localX, double localY) {
        return sin * localX + cos * localY;
    }
}
