package org.cairn.frontends.localmaps;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;

/** Predicts the step from one scan to the next. */
final class Odometer {
    /** A predicted motion, with its covariance in the frame that it ends in. */
    record Step(Pose motion, Covariance noise) {}

    /** Odometry that says the robot stands still may only be late. */
    private static final double LEAST_EFFORT = 0.004;

    private static final double METRES_PER_RADIAN = 0.3;
    private static final Covariance UNMEASURED = Covariance.ofSigmas(0.04, 0.03, 0.05);

    private final double sigmaMetres;
    private final double sigmaRadians;

    Odometer(LocalMapsOptions options) {
        sigmaMetres = options.odometrySigmaMetres();
        sigmaRadians = options.odometrySigmaRadians();
    }

    /** By odometry, or without it by repeating the step before. */
    Step predict(Scan before, Scan scan, Pose lastMotion) {
        return scan.odometrySince(before)
                .map(motion -> new Step(motion, noiseOf(motion)))
                .orElse(new Step(lastMotion, UNMEASURED));
    }

    /** Variances grow in proportion to the motion, so that the scan rate does not matter. */
    Covariance noiseOf(Pose motion) {
        double turn = Math.abs(motion.theta());
        double metres = sigmaMetres * Math.sqrt(LEAST_EFFORT + motion.length() + METRES_PER_RADIAN * turn);
        return Covariance.ofSigmas(metres, metres, sigmaRadians * Math.sqrt(LEAST_EFFORT + motion.length() + turn));
    }
}
