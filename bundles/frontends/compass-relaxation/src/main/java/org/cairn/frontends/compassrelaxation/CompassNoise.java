package org.cairn.frontends.compassrelaxation;

import org.cairn.api.geometry.Pose;

/** Learns a compass's noise from successive readings, between which drift and disturbances hardly change. */
final class CompassNoise {
    /** The first guess counts as this many readings. */
    private static final int GUESSED = 5;

    private static final double GUESSED_SIGMA = 0.05;
    /** A compass that smooths its own readings is not as good as their differences say. */
    private static final double LEAST_SIGMA = 0.01;

    private static final int REMEMBERED = 1000;
    /** A wild reading counts as this many variances at most. */
    private static final double LARGEST_SURPRISE = 9;

    private double variance = GUESSED_SIGMA * GUESSED_SIGMA;
    private int count = GUESSED;
    private double previous = Double.NaN;

    /** Takes a reading less the heading by dead reckoning. */
    void add(double offset) {
        if (!Double.isNaN(previous)) {
            double change = Pose.wrap(offset - previous);
            count = Math.min(REMEMBERED, count + 1);
            variance += (Math.min(change * change / 2, LARGEST_SURPRISE * variance()) - variance) / count;
        }
        previous = offset;
    }

    double variance() {
        return Math.max(variance, LEAST_SIGMA * LEAST_SIGMA);
    }
}
