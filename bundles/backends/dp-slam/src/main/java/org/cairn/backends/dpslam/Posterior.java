package org.cairn.backends.dpslam;

import java.util.Arrays;
import java.util.List;

/** Fits a Gaussian to the corrections of weighed samples. */
final class Posterior {
    /** The fewest samples, in effect, that it is fitted to. */
    private static final double FITTED_TO = 10;

    private static final double FLATTENING = 0.7;
    private static final double[] LEAST_VARIANCE = {1e-6, 1e-6, 4e-8};

    private Posterior() {}

    /** μ = Σ w·c and Σ = Σ w·(c − μ)·(c − μ)ᵀ. */
    static Noise of(List<Sample> samples) {
        double[] weights = weights(samples);
        double[] mean = new double[3];
        double[][] covariance = new double[3][3];
        for (int row = 0; row < 3; row++) {
            for (int i = 0; i < weights.length; i++) {
                mean[row] += weights[i] * samples.get(i).correction[row];
            }
            covariance[row][row] = LEAST_VARIANCE[row];
            for (int column = 0; column <= row; column++) {
                for (int i = 0; i < weights.length; i++) {
                    double[] correction = samples.get(i).correction;
                    covariance[row][column] +=
                            weights[i] * (correction[row] - mean[row]) * (correction[column] - mean[column]);
                }
            }
        }
        return new Noise(mean, covariance);
    }

    /** Normalised importance weights, flattened until more than a few have a say. */
    private static double[] weights(List<Sample> samples) {
        double[] logs = samples.stream()
                .mapToDouble(sample -> sample.score - sample.logDrawn)
                .toArray();
        double top = Arrays.stream(logs).max().orElseThrow();
        double[] weights = new double[logs.length];
        for (double power = 1; ; power *= FLATTENING) {
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < logs.length; i++) {
                weights[i] = Math.exp(power * (logs[i] - top));
                sum += weights[i];
                squares += weights[i] * weights[i];
            }
            if (sum * sum / squares >= Math.min(FITTED_TO, logs.length / 2.0)) {
                double total = sum;
                return Arrays.stream(weights).map(weight -> weight / total).toArray();
            }
        }
    }
}
