package org.cairn.frontends.compassrelaxation;

import java.util.Arrays;
import java.util.List;
import org.cairn.api.geometry.Pose;

/**
 * Fits the drift of dead reckoning's heading to compass readings along a path. The drift is a bias for each metre, a
 * bias for each radian, and a random walk. Magnetic disturbances belong to stretches of the path, so a reading loses
 * weight by how far its neighbours too are off.
 */
final class HeadingFit {
    private static final double BIAS_PER_METRE_SIGMA = 0.02;
    private static final double BIAS_PER_RADIAN_SIGMA = 0.05;
    private static final int NEIGHBOURS = 3;
    /** A disturbance is the same error in all of its readings, so it weighs like this much more noise. */
    private static final double DISTURBANCE_WEIGHT = 20;

    private static final int ITERATIONS = 6;

    private double biasPerMetre;
    private double biasPerRadian;

    /** A short piece of the path. Sums run from the start of the path to its end. */
    static final class Sample {
        final double driven;
        final double turned;
        /** The variance that the random walk gained over it. */
        final double walk;
        /** The compass less {@link #turned}, and its variance, which is infinite where there was no reading. */
        final double reading;

        final double variance;
        /** What has to be added to {@link #turned} to give the heading from north. */
        double drift;

        Sample(double driven, double turned, double walk, double reading, double variance, double drift) {
            this.driven = driven;
            this.turned = turned;
            this.walk = walk;
            this.reading = reading;
            this.variance = variance;
            this.drift = drift;
        }
    }

    /** The drift that is expected over a step. */
    double driftOver(Pose step) {
        return biasPerMetre * step.x() + biasPerRadian * step.theta();
    }

    /** Improves the samples' drifts by iteratively reweighted least squares; at least one must have a reading. */
    void improve(List<Sample> path) {
        double[] driven = path.stream().mapToDouble(sample -> sample.driven).toArray();
        double[] turned = path.stream().mapToDouble(sample -> sample.turned).toArray();
        double[] read = path.stream().mapToDouble(sample -> sample.reading).toArray();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            // Every reading is believed at first, so that a wrong fit cannot shut out the compass for good.
            double[] weights = weights(path, DISTURBANCE_WEIGHT * Math.pow(iteration / (ITERATIONS - 1.0), 2));
            // The walk is eliminated first, which leaves two equations for the two biases.
            double[] restDriven = unexplained(path, weights, driven);
            double[] restTurned = unexplained(path, weights, turned);
            double[] restRead = unexplained(path, weights, read);
            double dd = dot(driven, weights, restDriven) + Math.pow(BIAS_PER_METRE_SIGMA, -2);
            double dt = dot(driven, weights, restTurned);
            double tt = dot(turned, weights, restTurned) + Math.pow(BIAS_PER_RADIAN_SIGMA, -2);
            double dr = dot(driven, weights, restRead);
            double tr = dot(turned, weights, restRead);
            biasPerMetre = (tt * dr - dt * tr) / (dd * tt - dt * dt);
            biasPerRadian = (dd * tr - dt * dr) / (dd * tt - dt * dt);
            for (int i = 0; i < read.length; i++) {
                path.get(i).drift =
                        read[i] - restRead[i] + biasPerMetre * restDriven[i] + biasPerRadian * restTurned[i];
            }
        }
    }

    private static double[] weights(List<Sample> path, double suspicion) {
        double[] weights = new double[path.size()];
        for (int i = 0; i < weights.length; i++) {
            double sum = 0;
            double weight = Double.MIN_NORMAL;
            for (Sample near :
                    path.subList(Math.max(0, i - NEIGHBOURS), Math.min(weights.length, i + NEIGHBOURS + 1))) {
                sum += (near.reading - near.drift) / near.variance;
                weight += 1 / near.variance;
            }
            double disturbance = sum / weight;
            double excess = Math.max(0, disturbance * disturbance - 1 / weight);
            weights[i] = 1 / (path.get(i).variance + suspicion * excess);
        }
        return weights;
    }

    /** What is left of the values after the random walk that fits them best: a Kalman filter, then a pass back. */
    private static double[] unexplained(List<Sample> path, double[] weights, double[] values) {
        int count = values.length;
        double[] information = new double[count];
        double[] fitted = new double[count];
        for (int i = 0; i < count; i++) {
            double carried = i == 0 ? 0 : information[i - 1] / (1 + information[i - 1] * path.get(i).walk);
            information[i] = carried + weights[i];
            double before = i == 0 ? 0 : fitted[i - 1];
            fitted[i] = weights[i] == 0 ? before : before + weights[i] / information[i] * (values[i] - before);
        }
        for (int i = count - 2; i >= 0; i--) {
            fitted[i] += (fitted[i + 1] - fitted[i]) / (1 + information[i] * path.get(i + 1).walk);
        }
        Arrays.setAll(fitted, i -> values[i] - fitted[i]);
        return fitted;
    }

    private static double dot(double[] a, double[] weights, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * weights[i] * b[i];
        }
        return sum;
    }
}
