package org.cairn.frontends.localmaps;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.OdometryNoise;

/** Predicts the step from one scan to the next. */
final class Odometer {
    /** A predicted motion, with its covariance in the frame that it ends in. */
    record Step(Pose motion, Covariance noise) {}

    /** Odometry that says the robot stands still may only be late. */
    private static final Covariance LATE = Covariance.ofSigmas(0.0025, 0.0025, 0.005);

    /** The error in position after a radian of turning, as a share of that after a metre of travel. */
    private static final double TURNING_SHARE = 0.55;

    private static final Covariance UNMEASURED = Covariance.ofSigmas(0.04, 0.03, 0.05);

    private final OdometryNoise noise;

    Odometer(LocalMapsOptions options) {
        double metres = options.odometrySigmaMetres();
        double radians = options.odometrySigmaRadians();
        noise = new OdometryNoise(metres, TURNING_SHARE * metres, radians, radians);
    }

    /** By odometry, or without it by repeating the step before. */
    Step predict(Scan before, Scan scan, Pose lastMotion) {
        return scan.odometrySince(before)
                .map(motion -> new Step(motion, noiseOf(motion)))
                .orElse(new Step(lastMotion, UNMEASURED));
    }

    Covariance noiseOf(Pose motion) {
        return noise.of(motion).plus(LATE);
    }
}
