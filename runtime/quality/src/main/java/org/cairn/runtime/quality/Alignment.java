package org.cairn.runtime.quality;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;

/** Point-to-line ICP of the runtime's own, so that no plug-in marks its own work. */
final class Alignment {
    private static final double WIDEST_METRES = 0.4;
    private static final double NARROWEST_METRES = 0.1;
    private static final int MOST_STEPS = 8;
    private static final int MOST_SURFELS = 100;
    /** Holds the pose where the surfaces do not, with the weight of this many surfels. */
    private static final double DAMPING = 2;

    private Alignment() {}

    /** Where {@code moving} fits best in the frame of {@code fixed}, near the guess. */
    static Pose refine(Surfels moving, Surfels fixed, Pose guess) {
        Pose pose = guess;
        double width = WIDEST_METRES;
        for (int step = 0; step < MOST_STEPS; step++) {
            Pose next = step(moving, fixed, pose, width);
            double moved = pose.distanceTo(next) + 3 * Math.abs(Pose.wrap(next.theta() - pose.theta()));
            pose = next;
            if (width == NARROWEST_METRES && moved < NARROWEST_METRES / 5) {
                break;
            }
            width = Math.max(NARROWEST_METRES, Math.min(width, 3 * moved));
        }
        return pose;
    }

    private static Pose step(Surfels moving, Surfels fixed, Pose pose, double width) {
        Transform at = new Transform(pose);
        double[] h = {DAMPING, 0, 0, DAMPING, 0, 4 * DAMPING};
        double pullX = 0;
        double pullY = 0;
        double pullTheta = 0;
        for (int i = 0; i < moving.count; i += (moving.count - 1) / MOST_SURFELS + 1) {
            at.apply(moving, i);
            int partner = fixed.nearest(at.x, at.y, at.normalX, at.normalY);
            if (partner >= 0) {
                double normalX = (fixed.normalX[partner] + at.normalX) / 2;
                double normalY = (fixed.normalY[partner] + at.normalY) / 2;
                double error = (at.x - fixed.x[partner]) * normalX + (at.y - fixed.y[partner]) * normalY;
                double lever = (at.x - pose.x()) * normalY - (at.y - pose.y()) * normalX;
                double root = width * width / (width * width + error * error);
                double weight = root * root;
                h[0] += weight * normalX * normalX;
                h[1] += weight * normalX * normalY;
                h[2] += weight * normalX * lever;
                h[3] += weight * normalY * normalY;
                h[4] += weight * normalY * lever;
                h[5] += weight * lever * lever;
                pullX -= weight * error * normalX;
                pullY -= weight * error * normalY;
                pullTheta -= weight * error * lever;
            }
        }
        Covariance c = Information.of(h).toCovariance().orElseThrow();
        return new Pose(
                pose.x() + c.xx() * pullX + c.xy() * pullY + c.xt() * pullTheta,
                pose.y() + c.xy() * pullX + c.yy() * pullY + c.yt() * pullTheta,
                pose.theta() + c.xt() * pullX + c.yt() * pullY + c.tt() * pullTheta);
    }
}
