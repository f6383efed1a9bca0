package org.cairn.backends.dpslam;

import java.util.Arrays;

/**
 * The linear motion model with Gaussian noise (Eliazar and Parr, section 2.1). They calibrate it beforehand; this one
 * starts from their robot's figures and learns from the corrections that the filter finds, so that it serves raw wheel
 * odometry and a scan matcher alike. The error in x, y and θ each has three causes: driving, turning and speeding up.
 */
final class MotionModel {
    private static final double LEARNING_RATE = 0.05;
    /** One wild step must not undo what was learnt: it counts as this many variances at most. */
    private static final double LARGEST_SURPRISE = 9;

    private static final double[] LEAST_SIGMA = {0.004, 0.004, 0.001};
    private static final int CAUSES = 3;

    /** Of a wheel's size or the wheels' track, before anything is learnt. */
    private static final double BIAS_SIGMA = 0.1;

    /** By axis and cause: the systematic error for each metre or radian. */
    private final double[][] bias = new double[3][CAUSES];
    /** How well each bias is known, as one over its variance. */
    private final double[][] information = new double[3][CAUSES];
    /** The variance for each squared metre or radian. */
    private final double[][] spread = {
        {0.25 * 0.25, 0.2 * 0.2, 0.3 * 0.3}, {0.25 * 0.25, 0.2 * 0.2, 0}, {0.15 * 0.15, 0.5 * 0.5, 0.3 * 0.3}
    };

    MotionModel() {
        for (double[] axis : information) {
            Arrays.fill(axis, 1 / (BIAS_SIGMA * BIAS_SIGMA));
        }
    }

    /** How the true motion may differ from a reported one, in the frame where that ends. */
    Noise predict(Motion motion) {
        double[] mean = new double[3];
        double[] variance = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            variance[axis] = LEAST_SIGMA[axis] * LEAST_SIGMA[axis];
            for (int cause = 0; cause < CAUSES; cause++) {
                mean[axis] += bias[axis][cause] * amount(motion, axis, cause);
                variance[axis] += variance(motion, axis, cause);
            }
        }
        return Noise.independent(mean, variance[0], variance[1], variance[2]);
    }

    /** Takes one step of expectation maximisation, given the corrections that the scan bore out. */
    void learn(Motion motion, Noise found) {
        Noise expected = predict(motion);
        for (int axis = 0; axis < 3; axis++) {
            double variance = expected.variance(axis);
            double limit = Math.sqrt(LARGEST_SURPRISE * variance);
            double miss = Math.max(-limit, Math.min(limit, found.mean(axis) - expected.mean(axis)));
            // Along a bare corridor the posterior has the prior's wide tails, which are no news.
            double doubt = Math.min(found.variance(axis), variance);
            double surprise = Math.min(LARGEST_SURPRISE, (miss * miss + doubt) / variance);
            for (int cause = 0; cause < CAUSES; cause++) {
                double amount = amount(motion, axis, cause);
                information[axis][cause] += (1 - doubt / variance) * amount * amount / variance;
                bias[axis][cause] += miss * amount / variance / information[axis][cause];
                spread[axis][cause] *= 1 + LEARNING_RATE * variance(motion, axis, cause) / variance * (surprise - 1);
            }
        }
    }

    /** Driving sideways adds noise too. */
    private double variance(Motion motion, int axis, int cause) {
        double size = cause == 0 ? motion.change().length() : amount(motion, axis, cause);
        return spread[axis][cause] * size * size;
    }

    private static double amount(Motion motion, int axis, int cause) {
        return switch (cause) {
            case 0 -> motion.change().x();
            case 1 -> motion.change().theta();
            default -> axis == 0 ? motion.speedUpMetres() : axis == 2 ? motion.speedUpRadians() : 0;
        };
    }
}
