package org.cairn.runtime.quality;

import org.cairn.api.geometry.Pose;

/** Carries surfels into another frame one at a time, and holds the latest, so that nothing is allocated. */
final class Transform {
    double x;
    double y;
    double normalX;
    double normalY;

    private final double shiftX;
    private final double shiftY;
    private final double cos;
    private final double sin;

    Transform(Pose pose) {
        shiftX = pose.x();
        shiftY = pose.y();
        cos = Math.cos(pose.theta());
        sin = Math.sin(pose.theta());
    }

    void apply(Surfels surfels, int i) {
        x = shiftX + cos * surfels.x[i] - sin * surfels.y[i];
        y = shiftY + sin * surfels.x[i] + cos * surfels.y[i];
        normalX = cos * surfels.normalX[i] - sin * surfels.normalY[i];
        normalY = sin * surfels.normalX[i] + cos * surfels.normalY[i];
    }
}
