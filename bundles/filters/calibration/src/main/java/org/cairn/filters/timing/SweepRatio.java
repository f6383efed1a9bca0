package org.cairn.filters.timing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The share of the time between scans that a sweep takes: the slope of the turn during a sweep against the turn from
 * scan to scan. The line has an intercept, since a steady turn bends all sweeps alike and so shows nothing.
 */
final class SweepRatio {
    private static final int MOST_TURNING = 300;
    private static final int MOST_STEADY = 30;
    private static final double TURNING_RADIANS = 0.01;
    private static final int REWEIGHTINGS = 5;

    /** Errors of neighbouring sweeps go together, so they count as this many times fewer. */
    private static final double CORRELATION = 4;

    private static final double LEAST_NOISE_RADIANS = 0.003;

    private final Deque<Sample> turning = new ArrayDeque<>();
    private final Deque<Sample> steady = new ArrayDeque<>();
    private SweepOdometry.@Nullable Measurement previous;
    private @Nullable Estimate estimate;
    private double turned;

    private record Sample(double turn, double sweepTurn) {}

    /** Takes each sweep's measurement, or null where there is none. */
    void add(SweepOdometry.@Nullable Measurement next) {
        if (previous != null && next != null) {
            Sample sample = new Sample((previous.turn() + next.turn()) / 2, previous.sweepTurn());
            boolean turns = Math.abs(sample.turn()) > TURNING_RADIANS;
            Deque<Sample> kept = turns ? turning : steady;
            kept.addLast(sample);
            if (kept.size() > (turns ? MOST_TURNING : MOST_STEADY)) {
                kept.removeFirst();
            }
            turned += turns ? Math.abs(sample.turn()) : 0;
            estimate = turns ? null : estimate;
        }
        previous = next;
    }

    /** The radians of turning that it has seen. */
    double turned() {
        return turned;
    }

    Estimate estimate() {
        if (estimate == null) {
            estimate = fit(Stream.concat(turning.stream(), steady.stream()).toList());
        }
        return estimate;
    }

    /** Least squares under Cauchy weights. */
    private Estimate fit(List<Sample> samples) {
        if (turning.size() < 4) {
            return Estimate.UNKNOWN;
        }
        double[] weights = new double[samples.size()];
        Arrays.fill(weights, 1);
        Estimate line = Estimate.UNKNOWN;
        for (int round = 0; round <= REWEIGHTINGS; round++) {
            double total = 0;
            double sumX = 0;
            double sumY = 0;
            double squares = 0;
            double products = 0;
            for (int i = 0; i < weights.length; i++) {
                Sample sample = samples.get(i);
                total += weights[i];
                sumX += weights[i] * sample.turn();
                sumY += weights[i] * sample.sweepTurn();
                squares += weights[i] * sample.turn() * sample.turn();
                products += weights[i] * sample.turn() * sample.sweepTurn();
            }
            double spread = Math.max(Double.MIN_NORMAL, squares - sumX * sumX / total);
            double slope = (products - sumX * sumY / total) / spread;
            double intercept = (sumY - slope * sumX) / total;
            double[] errors = samples.stream()
                    .mapToDouble(sample -> Math.abs(sample.sweepTurn() - intercept - slope * sample.turn()))
                    .toArray();
            double noise = Math.max(
                    LEAST_NOISE_RADIANS,
                    1.48
                            * DoubleStream.of(errors)
                                    .limit(turning.size())
                                    .sorted()
                                    .toArray()[turning.size() / 2]);
            Arrays.setAll(weights, i -> 1 / (1 + errors[i] * errors[i] / (4 * noise * noise)));
            line = new Estimate(slope, noise * Math.sqrt(CORRELATION / spread));
        }
        return line;
    }
}
