package org.cairn.backends.dpslam;

import org.cairn.api.geometry.Pose;

/**
 * The linear motion model with Gaussian noise (Eliazar and Parr, section 2.1). They calibrate it beforehand; this one
 * starts from their robot's figures and learns from the corrections that the filter finds, so that it serves raw wheel
 * odometry and a scan matcher alike.
 */
final class MotionModel {
    private static final double LEARNING_RATE = 0.05;
    /** One wild step must not undo what was learnt: it counts as this many variances at most. */
    private static final double LARGEST_SURPRISE = 9;
    /** As many squared metres or radians of error-free motion are assumed to have gone before. */
    private static final double INITIAL_EVIDENCE = 1;

    private static final double[] LEAST_SIGMA = {0.004, 0.004, 0.001};

    /** For x, y and θ: the systematic error for each metre forward and for each radian turned. */
    private final double[][] bias = new double[3][2];

    private final double[] evidence = {INITIAL_EVIDENCE, INITIAL_EVIDENCE};
    /** For x, y and θ: the variance for each squared metre and for each squared radian. */
    private final double[][] spread = {{0.25 * 0.25, 0.2 * 0.2}, {0.25 * 0.25, 0.2 * 0.2}, {0.15 * 0.15, 0.5 * 0.5}};

    /** How the true motion may differ from a reported one, in the frame where that ends. */
    Noise predict(Pose motion) {
        double[] mean = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            mean[axis] = bias[axis][0] * motion.x() + bias[axis][1] * motion.theta();
        }
        return Noise.independent(mean, variance(0, motion), variance(1, motion), variance(2, motion));
    }

    /** Takes one step of expectation maximisation, given the corrections that the scan bore out. */
    void learn(Pose motion, Noise found) {
        Noise expected = predict(motion);
        double[] cause = {motion.x(), motion.theta()};
        double[] size = {motion.length(), motion.theta()};
        evidence[0] += cause[0] * cause[0];
        evidence[1] += cause[1] * cause[1];
        for (int axis = 0; axis < 3; axis++) {
            double variance = expected.variance(axis);
            double limit = Math.sqrt(LARGEST_SURPRISE * variance);
            double miss = Math.max(-limit, Math.min(limit, found.mean(axis) - expected.mean(axis)));
            double surprise = Math.min(LARGEST_SURPRISE, (miss * miss + found.variance(axis)) / variance);
            for (int term = 0; term < 2; term++) {
                bias[axis][term] += miss * cause[term] / evidence[term];
                double share = spread[axis][term] * size[term] * size[term] / variance;
                spread[axis][term] *= 1 + LEARNING_RATE * share * (surprise - 1);
            }
        }
    }

    private double variance(int axis, Pose motion) {
        return LEAST_SIGMA[axis] * LEAST_SIGMA[axis]
                + spread[axis][0] * motion.length() * motion.length()
                + spread[axis][1] * motion.theta() * motion.theta();
    }
}
