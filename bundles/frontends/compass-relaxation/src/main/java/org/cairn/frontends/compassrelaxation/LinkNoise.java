package org.cairn.frontends.compassrelaxation;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.histograms.Link;

/**
 * The global noise of equation 5 of Duckett et al., along and across a link, as multiples of what its covariance in the
 * map says. That covariance grows with the steps driven, and so stands for the equation's T and δ.
 *
 * @param turn the multiple for the heading, which only appendix B uses
 */
record LinkNoise(double along, double shared, double across, double turn) {
    static final LinkNoise AS_MEASURED = new LinkNoise(1, 0, 1, 1);

    /** As many loops' worth of belief in the measured covariances, so that a tree does not yield zero. */
    private static final double PRIOR_LOOPS = 5;

    private static final double LEAST = 0.1;
    private static final double MOST = 25;
    private static final double MOST_CORRELATION = 0.8;
    /** Appendix A's standard deviation, as a share of the link's length. */
    private static final double CIRCULAR_SHARE = 0.05;

    private static final double SHORTEST_METRES = 0.2;

    /** Appendix A: a circle that depends on the link's length alone. */
    static Covariance circular(Link link) {
        double sigma = CIRCULAR_SHARE * Math.max(SHORTEST_METRES, link.pose().length());
        return Covariance.ofSigmas(sigma, sigma, Math.sqrt(link.covariance().tt()));
    }

    /** A link's covariance under this noise. */
    Covariance of(Link link) {
        double direction = direction(link);
        Covariance c = link.covariance().rotated(-direction);
        double a = Math.sqrt(along);
        double b = shared / a;
        double d = Math.sqrt(across - b * b);
        double t = Math.sqrt(turn);
        // S·C·Sᵀ, where S·Sᵀ is this noise and S is scaled to the link's own standard deviations.
        double mix = b * Math.sqrt(c.yy() / c.xx());
        return new Covariance(
                        along * c.xx(),
                        a * (mix * c.xx() + d * c.xy()),
                        a * t * c.xt(),
                        mix * mix * c.xx() + 2 * mix * d * c.xy() + d * d * c.yy(),
                        t * (mix * c.xt() + d * c.yt()),
                        turn * c.tt())
                .rotated(direction);
    }

    /** The direction of travel, in the frame of the link's end. */
    private static double direction(Link link) {
        return Math.atan2(link.pose().y(), link.pose().x()) - link.pose().theta();
    }

    /** Finds the most likely noise from what is left of the links' errors after relaxation. */
    static final class Estimator {
        private double along = PRIOR_LOOPS;
        private double shared;
        private double across = PRIOR_LOOPS;
        private double turn = PRIOR_LOOPS;

        void add(Link link, Pose error) {
            double direction = direction(link);
            Covariance c = link.covariance().rotated(-direction);
            Pose resolved = new Pose(0, 0, direction).between(error);
            double x = resolved.x() / Math.sqrt(c.xx());
            double y = resolved.y() / Math.sqrt(c.yy());
            along += x * x;
            shared += x * y;
            across += y * y;
            turn += error.theta() * error.theta() / c.tt();
        }

        /** Divides by the loops and not by the links, since the coordinates have absorbed the other errors. */
        LinkNoise result(int loops) {
            double x = bounded(along, loops);
            double y = bounded(across, loops);
            double correlation = shared / Math.sqrt(along * across);
            correlation = Math.max(-MOST_CORRELATION, Math.min(MOST_CORRELATION, correlation));
            return new LinkNoise(x, correlation * Math.sqrt(x * y), y, bounded(turn, loops));
        }

        private static double bounded(double sum, int loops) {
            return Math.max(LEAST, Math.min(MOST, sum / (Math.max(0, loops) + PRIOR_LOOPS)));
        }
    }
}
