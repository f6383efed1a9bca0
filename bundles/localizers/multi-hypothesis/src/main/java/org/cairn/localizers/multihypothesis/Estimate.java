package org.cairn.localizers.multihypothesis;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.scans.OdometryNoise;

/** A pose of the robot's base, and its covariance. */
record Estimate(Pose pose, Covariance covariance) {
    /** The error of a motion that scans measured. Along a bare corridor only the wheels do, so distance is the least sure. */
    private static final OdometryNoise TRACKED = new OdometryNoise(0.05, 0.02, 0.01, 0.02);

    /** The Kalman prediction. */
    Estimate moved(Pose motion) {
        return new Estimate(pose.compose(motion), covariance.carriedBy(motion).plus(TRACKED.of(motion)));
    }

    /** Whether the two are one place, as far as a robot's planner cares. */
    boolean isNear(Pose other, double metres) {
        return Math.abs(pose.x() - other.x()) < metres
                && pose.distanceTo(other) < metres
                && Math.abs(Pose.wrap(pose.theta() - other.theta())) < metres / 2;
    }
}
