package org.cairn.lib.places;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.scans.Gaussians;

/**
 * The one scale on which loops are judged: minus the natural logarithm of the chance that the robot is just where a
 * match puts it. A match is believed when the scans' evidence, in the same unit, exceeds that.
 */
public final class Surprise {
    /** No evidence outweighs more, since a building may hold an exact copy of a place. */
    public static final double MAX = 22;

    /** Matches that are closer than this are the same one. It also covers small errors that the graph omits. */
    public static final Covariance RESOLUTION = Covariance.ofSigmas(0.1, 0.1, 0.015);

    /** Drift is given Student's tails, since a covariance leaves out bias. */
    private static final double DEGREES_OF_FREEDOM = 16;

    private Surprise() {}

    /** Of a {@code correction} to a pose, in its own frame, which has drifted with this covariance. */
    public static double ofDrift(Pose correction, Covariance drift) {
        Covariance spread = drift.plus(RESOLUTION);
        double room = Math.log(determinant(spread) / determinant(RESOLUTION)) / 2;
        double chi2 = Gaussians.chi2(Pose.IDENTITY, twist(correction), spread);
        return room + DEGREES_OF_FREEDOM / 2 * Math.log1p(chi2 / DEGREES_OF_FREEDOM);
    }

    /** Of one pose among all that are within {@code metres}, at any heading. */
    public static double ofJump(double metres) {
        return 2 * Math.log1p(metres / RESOLUTION.largestSigma()) + Math.log(Math.PI / Math.sqrt(RESOLUTION.tt()));
    }

    /** An error of heading swings a path's end along an arc, which is a straight line in these coordinates. */
    private static Pose twist(Pose pose) {
        double half = pose.theta() / 2;
        double along = half == 0 ? 1 : half / Math.tan(half);
        return new Pose(along * pose.x() + half * pose.y(), along * pose.y() - half * pose.x(), pose.theta());
    }

    private static double determinant(Covariance c) {
        return c.xx() * (c.yy() * c.tt() - c.yt() * c.yt())
                + c.xy() * (c.xt() * c.yt() - c.xy() * c.tt())
                + c.xt() * (c.xy() * c.yt() - c.xt() * c.yy());
    }
}
