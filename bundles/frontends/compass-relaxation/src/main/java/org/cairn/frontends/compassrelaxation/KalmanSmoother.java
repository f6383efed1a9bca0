package org.cairn.frontends.compassrelaxation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * An extended Kalman filter whose first few entries can be marked, and then go on improving: a fixed-point smoother.
 * Each step changes or observes only a few entries, so it costs far less than products of whole matrices.
 */
final class KalmanSmoother {
    /** Some entries, and the derivatives of a function with respect to them. */
    record Gradient(int[] entries, double... derivatives) {
        double dot(double[] vector) {
            double sum = 0;
            for (int i = 0; i < entries.length; i++) {
                sum += derivatives[i] * vector[entries[i]];
            }
            return sum;
        }
    }

    /** The marked entries at one moment. */
    final class Mark {
        private final double[] then;

        /** Of those entries with the state at the latest mark. */
        private final double[][] covariances = new double[marked][];

        private boolean improving = true;

        private Mark() {
            then = Arrays.copyOf(mean, marked);
            Arrays.setAll(covariances, entry -> covariance[entry].clone());
        }

        double get(int entry) {
            return improving ? then[entry] + dot(covariances[entry], news) : then[entry];
        }

        private void carryOn() {
            for (int entry = 0; entry < marked; entry++) {
                then[entry] = get(entry);
                double[] carried = new double[mean.length];
                for (int i = 0; i < carried.length; i++) {
                    addTo(carried, covariances[entry][i], transition[i]);
                }
                covariances[entry] = carried;
            }
        }
    }

    private final double[] mean;
    private final double[][] covariance;
    private final int marked;
    private final int mostMarks;
    private final Deque<Mark> marks = new ArrayDeque<>();

    /** Since the latest mark: what turns a covariance with the state then into one with the state now. */
    private final double[][] transition;

    /** Since the latest mark: what such a covariance is multiplied by to give the change of a mean. */
    private final double[] news;

    /** All entries start at zero, with no doubt. Only the latest {@code mostMarks} marks improve. */
    KalmanSmoother(int size, int marked, int mostMarks) {
        this.marked = marked;
        this.mostMarks = mostMarks;
        mean = new double[size];
        covariance = new double[size][size];
        transition = new double[size][size];
        news = new double[size];
    }

    double get(int entry) {
        return mean[entry];
    }

    /** Of a function of the state. */
    double variance(Gradient function) {
        double sum = 0;
        for (int i = 0; i < function.entries.length; i++) {
            sum += function.derivatives[i] * function.dot(covariance[function.entries[i]]);
        }
        return sum;
    }

    /** Replaces an entry by a function of the state, plus independent noise. */
    void predict(int entry, double value, Gradient function, double noiseVariance) {
        double variance = variance(function) + noiseVariance;
        for (int i = 0; i < mean.length; i++) {
            transition[i][entry] = function.dot(transition[i]);
            covariance[i][entry] = function.dot(covariance[i]);
        }
        Arrays.setAll(covariance[entry], i -> covariance[i][entry]);
        covariance[entry][entry] = variance;
        mean[entry] = value;
    }

    /** Replaces an entry by one that has nothing to do with the rest. */
    void reset(int entry, double value, double variance) {
        predict(entry, value, new Gradient(new int[0]), variance);
    }

    /** Takes a measurement of a function of the state, which exceeded its prediction by {@code innovation}. */
    void update(Gradient function, double innovation, double noiseVariance) {
        double variance = variance(function) + noiseVariance;
        double[] shared = new double[mean.length];
        Arrays.setAll(shared, i -> function.dot(covariance[i]));
        for (int i = 0; i < mean.length; i++) {
            double carried = function.dot(transition[i]);
            news[i] += carried * innovation / variance;
            addTo(transition[i], -carried / variance, shared);
            addTo(covariance[i], -shared[i] / variance, shared);
        }
        addTo(mean, innovation / variance, shared);
    }

    Mark mark() {
        marks.forEach(Mark::carryOn);
        if (marks.size() == mostMarks) {
            marks.remove().improving = false;
        }
        Arrays.fill(news, 0);
        for (int i = 0; i < mean.length; i++) {
            Arrays.fill(transition[i], 0);
            transition[i][i] = 1;
        }
        marks.add(new Mark());
        return marks.getLast();
    }

    private static void addTo(double[] sum, double factor, double[] vector) {
        for (int i = 0; factor != 0 && i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
