package org.cairn.frontends.compassrelaxation;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.histograms.Link;

/**
 * Finds the noise from what is left of the links' errors after relaxation.
 *
 * <p>Only loops show an error, and relaxation pushes a loop's error into whichever direction it takes to be noisiest.
 * Averaging the products would therefore confirm and inflate any first guess. Each is compared instead with what the
 * present noise predicts, taking every loop to be made of the same mix of links as the whole map.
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
        double radius = byCompass ? 0 : metres / loops / (2 * Math.PI);
        double lever = radius * radius / 2;
        Covariance misclosure = new Covariance(
                total.xx() + lever * total.tt(), total.xy(), 0, total.yy() + lever * total.tt(), 0, total.tt());
        Products seen = new Products();
        Products predicted = new Products();
        for (Residual residual : residuals) {
            Pose e = residual.error;
            seen.add(residual.stated, e.x() * e.x(), e.x() * e.y(), e.y() * e.y(), e.theta() * e.theta());
            Covariance c = residual.used;
            Information w =
                    misclosure.rotated(-residual.bearing).times(1.0 / loops).toInformation();
            double turnShare = byCompass ? 0 : w.get(2, 2) + lever * (w.get(0, 0) + w.get(1, 1));
            predicted.add(
                    residual.stated,
                    product(c.xx(), c.xy(), w, c.xx(), c.xy()),
                    product(c.xx(), c.xy(), w, c.xy(), c.yy()),
                    product(c.xy(), c.yy(), w, c.xy(), c.yy()),
                    c.tt() * c.tt() * turnShare);
        }
        double along = variance(present.along(), seen.along, predicted.along);
        double across = variance(present.across(), seen.across, predicted.across);
        double correlation = CORRELATION_KEPT * present.shared() / Math.sqrt(present.along() * present.across())
                + (seen.correlation() - predicted.correlation()) * loops / (loops + PRIOR_LOOPS);
        correlation = Math.max(-MOST_CORRELATION, Math.min(MOST_CORRELATION, correlation));
        return new LinkNoise(
                along,
                correlation * Math.sqrt(along * across),
                across,
                variance(present.turn(), seen.turn, predicted.turn));
    }

    /** The sum of squares over its redundancy. */
    private static double variance(double present, double seen, double predicted) {
        return Math.max(LEAST, Math.min(MOST, (PRIOR_LOOPS + seen) / (PRIOR_LOOPS + predicted / present)));
    }

    private static double product(double ax, double ay, Information w, double bx, double by) {
        return ax * (w.get(0, 0) * bx + w.get(0, 1) * by) + ay * (w.get(0, 1) * bx + w.get(1, 1) * by);
    }

    /** Sums of products of errors, each in units of its link's stated deviations. */
    private static final class Products {
        double along;
        double shared;
        double across;
        double turn;

        void add(Covariance stated, double xx, double xy, double yy, double tt) {
            along += xx / stated.xx();
            shared += xy / Math.sqrt(stated.xx() * stated.yy());
            across += yy / stated.yy();
            turn += tt / stated.tt();
        }

        double correlation() {
            return along * across > 0 ? shared / Math.sqrt(along * across) : 0;
        }
    }
}
