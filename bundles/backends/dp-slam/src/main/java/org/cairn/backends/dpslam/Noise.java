package org.cairn.backends.dpslam;

import java.util.random.RandomGenerator;
import org.cairn.api.geometry.Pose;

/**
 * A distribution of corrections (x, y, θ) to a reported motion. It is Gaussian, but one draw in five is from a Gaussian
 * three times as wide, since wheels slip and loops close more often than a Gaussian allows.
 */
final class Noise {
    private static final double WIDE_SHARE = 0.2;
    private static final double WIDENING = 3;
    /** The wide Gaussian's peak density, as a share of the narrow one's. */
    private static final double WIDE_PEAK = WIDE_SHARE / (1 - WIDE_SHARE) / (WIDENING * WIDENING * WIDENING);

    private final double[] mean;
    /** The lower Cholesky factor of the covariance. */
    private final double[][] root = new double[3][3];

    private final boolean hasWideTails;

    Noise(double[] mean, double[][] covariance) {
        this(mean, covariance, true);
    }

    private Noise(double[] mean, double[][] covariance, boolean hasWideTails) {
        this.hasWideTails = hasWideTails;
        this.mean = mean.clone();
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column <= row; column++) {
                double rest = covariance[row][column];
                for (int k = 0; k < column; k++) {
                    rest -= root[row][k] * root[column][k];
                }
                root[row][column] = row == column ? Math.sqrt(rest) : rest / root[column][column];
            }
        }
    }

    static Noise independent(double[] mean, double varianceX, double varianceY, double varianceTheta) {
        return new Noise(mean, new double[][] {{varianceX}, {0, varianceY}, {0, 0, varianceTheta}});
    }

    double mean(int axis) {
        return mean[axis];
    }

    Pose mean() {
        return new Pose(mean[0], mean[1], mean[2]);
    }

    double variance(int axis) {
        return root[axis][0] * root[axis][0] + root[axis][1] * root[axis][1] + root[axis][2] * root[axis][2];
    }

    /** The paper's plain Gaussian, with independent axes. */
    Noise plain() {
        return new Noise(mean, new double[][] {{variance(0)}, {0, variance(1)}, {0, 0, variance(2)}}, false);
    }

    /** The same with more independent noise. */
    Noise widened(double metres, double radians) {
        return independent(
                mean, variance(0) + metres * metres, variance(1) + metres * metres, variance(2) + radians * radians);
    }

    /** A correction. */
    double[] draw(RandomGenerator random) {
        double scale = hasWideTails && random.nextDouble() < WIDE_SHARE ? WIDENING : 1;
        double a = scale * random.nextGaussian();
        double b = scale * random.nextGaussian();
        double c = scale * random.nextGaussian();
        return new double[] {
            mean[0] + root[0][0] * a,
            mean[1] + root[1][0] * a + root[1][1] * b,
            mean[2] + root[2][0] * a + root[2][1] * b + root[2][2] * c
        };
    }

    /** The logarithm of a correction's density, up to a constant. */
    double logDensity(double[] correction) {
        double a = (correction[0] - mean[0]) / root[0][0];
        double b = (correction[1] - mean[1] - root[1][0] * a) / root[1][1];
        double c = (correction[2] - mean[2] - root[2][0] * a - root[2][1] * b) / root[2][2];
        double narrow = -(a * a + b * b + c * c) / 2;
        double wide = narrow / (WIDENING * WIDENING);
        return hasWideTails ? wide + Math.log(WIDE_PEAK + Math.exp(narrow - wide)) : narrow;
    }
}
