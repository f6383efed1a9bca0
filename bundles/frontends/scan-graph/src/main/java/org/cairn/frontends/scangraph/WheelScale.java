package org.cairn.frontends.scangraph;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;

/**
 * True metres for each of the odometer's, learnt where the scans measure the distance and used where they do not. No loop
 * shows an error of scale, so it would stretch every bare corridor.
 */
final class WheelScale {
    /** The nominal scale counts as this much driving. */
    private static final double NOMINAL_METRES = 1;

    /** Loads and floors change. */
    private static final double REMEMBERED_METRES = 100;

    private double reported = NOMINAL_METRES;
    private double tracked = NOMINAL_METRES;

    double value() {
        return tracked / reported;
    }

    Pose correct(Pose odometry) {
        return new Pose(value() * odometry.x(), value() * odometry.y(), odometry.theta());
    }

    /** Distances are summed, not fitted step by step, so that uneven timing cancels. */
    void add(Pose odometry, Pose motion, Covariance predicted, Match match) {
        double measured = predicted.xx() / (predicted.xx() + match.covariance().xx());
        double kept = Math.exp(-measured * Math.abs(odometry.x()) / REMEMBERED_METRES);
        reported = kept * reported + measured * Math.abs(odometry.x());
        tracked = kept * tracked + measured * Math.signum(odometry.x()) * motion.x();
    }
}
