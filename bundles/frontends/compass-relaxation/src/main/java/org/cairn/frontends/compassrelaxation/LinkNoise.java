package org.cairn.frontends.compassrelaxation;

import org.cairn.api.geometry.Covariance;
import org.cairn.lib.histograms.Link;

/**
 * The global noise of equation 5 of Duckett et al., along and across a link, as multiples of what its covariance in the
 * map says. That covariance grows with the steps driven, and so stands for the equation's T and δ.
 *
 * @param turn the multiple for the heading, which only appendix B uses
 */
record LinkNoise(double along, double shared, double across, double turn) {
    static final LinkNoise AS_MEASURED = new LinkNoise(1, 0, 1, 1);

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
    static double direction(Link link) {
        return Math.atan2(link.pose().y(), link.pose().x()) - link.pose().theta();
    }
}
