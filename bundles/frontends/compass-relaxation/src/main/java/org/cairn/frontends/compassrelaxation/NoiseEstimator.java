package org.cairn.frontends.compassrelaxation;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.histograms.Link;

/**
 * Finds the noise from what is left of the links' errors after relaxation.
 *
 * <p>Only loops show an error, and relaxation pushes a loop's error into whichever direction it takes to be noisiest.
 * Averaging the products would therefore confirm and inflate any first guess. Each is compared instead with what the
 * present noise predicts for a {@link TypicalLoop}.
 */
final class NoiseEstimator {
    /** As many loops' worth of belief in the measured covariances, so that a tree does not yield zero. */
    private static final double PRIOR_LOOPS = 5;

    private static final double LEAST = 0.1;
    private static final double MOST = 25;
    /** Links at right angles cancel each other's correlation, so most maps say little of it. */
    private static final double CORRELATION_KEPT = 0.5;

    private static final double MOST_CORRELATION = 0.8;

    private final List<Residual> residuals = new ArrayList<>();
    private Covariance total = Covariance.ZERO;
    private double metres;

    /** The error and both covariances are along and across the link, which points to {@code bearing} in the map. */
    private record Residual(Pose error, Covariance stated, Covariance used, double bearing) {}

    /**
     * Takes in a link.
     *
     * @param used the covariance that it was relaxed with
     * @param heading of its end, in the map
     * @param sampled whether it is subject to the noise; other links only take their share of the loops' errors
     */
    void add(Link link, Covariance used, double heading, Pose error, boolean sampled) {
        total = total.plus(used.rotated(heading));
        metres += link.pose().length();
        if (sampled) {
            double direction = LinkNoise.direction(link);
            residuals.add(new Residual(
                    new Pose(0, 0, direction).between(new Pose(error.x(), error.y(), direction + error.theta())),
                    link.covariance().rotated(-direction),
                    used.rotated(-direction),
                    heading + direction));
        }
    }

    /** The noise that follows {@code present}. With a compass the headings absorb nothing, and show no error. */
    LinkNoise result(LinkNoise present, int loops, boolean byCompass) {
        if (loops <= 0 || residuals.isEmpty()) {
            return LinkNoise.AS_MEASURED;
        }
        TypicalLoop loop = TypicalLoop.of(total, metres, loops, byCompass);
        Products seen = Products.ZERO;
        Products expected = Products.ZERO;
        for (Residual residual : residuals) {
            seen = seen.plus(Products.of(residual.error).over(residual.stated));
            expected =
                    expected.plus(loop.expected(residual.used, residual.bearing).over(residual.stated));
        }
        double along = variance(present.along(), seen.along(), expected.along());
        double across = variance(present.across(), seen.across(), expected.across());
        double turn = variance(present.turn(), seen.turn(), expected.turn());
        double correlation = correlation(present, seen.correlation() - expected.correlation(), loops);
        return new LinkNoise(along, correlation * Math.sqrt(along * across), across, turn);
    }

    /** σ² = Σe² / r, where the redundancy r is what that sum would be for σ² = 1. */
    private static double variance(double present, double seen, double expected) {
        double redundancy = expected / present;
        return Math.max(LEAST, Math.min(MOST, (PRIOR_LOOPS + seen) / (PRIOR_LOOPS + redundancy)));
    }

    private static double correlation(LinkNoise present, double unexplained, int loops) {
        double kept = CORRELATION_KEPT * present.shared() / Math.sqrt(present.along() * present.across());
        double next = kept + unexplained * loops / (loops + PRIOR_LOOPS);
        return Math.max(-MOST_CORRELATION, Math.min(MOST_CORRELATION, next));
    }
}
