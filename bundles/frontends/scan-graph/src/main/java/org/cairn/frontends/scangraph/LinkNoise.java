package org.cairn.frontends.scangraph;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.Gaussians;

/**
 * What a matched link adds to the drift, so that links composed along a path predict its error. That is less than the
 * error of one match: the next scans are matched with the same walls, which takes most of it back.
 */
final class LinkNoise {
    /** The share of a match's error that lasts, for a scanner that sees half a circle and one that sees all round. */
    private static final double LASTING_AHEAD = 0.33;

    private static final double LASTING_ALL_ROUND = 0.2;
    /** Where the variance ahead is this many times that across, odometry has half the say in the distance. */
    private static final double CORRIDOR_RATIO = 15;
    /** Odometry's share errs the same way link after link, which counts as this much of its variance a metre. */
    private static final double BIAS_PER_METRE = 3;

    private LinkNoise() {}

    /** The covariance of a link that ends at {@code scan}, from those of its prediction and of that scan's match. */
    static Covariance of(Scan scan, Pose link, Covariance predicted, Covariance matched) {
        double lasting = lastingShare(scan);
        double corridor = matched.xx() / (matched.xx() + CORRIDOR_RATIO * matched.yy());
        double bias = BIAS_PER_METRE * link.length() * corridor * corridor * Math.min(matched.xx(), predicted.xx());
        return Gaussians.fusedLasting(predicted, matched, lasting * lasting).plus(new Covariance(bias, 0, 0, 0, 0, 0));
    }

    private static double lastingShare(Scan scan) {
        if (!(scan.sweep().finder().beams() instanceof Fan fan)) {
            return 1;
        }
        double behind = Math.min(1, Math.max(0, fan.step() * fan.count() / Math.PI - 1));
        return LASTING_AHEAD + behind * (LASTING_ALL_ROUND - LASTING_AHEAD);
    }
}
