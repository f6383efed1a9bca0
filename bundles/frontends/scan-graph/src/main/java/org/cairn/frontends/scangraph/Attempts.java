package org.cairn.frontends.scangraph;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.Gaussians;
import org.cairn.lib.scans.PointCloud;

/** Matches one scan from several starts, and keeps the result that best balances its fit against its plausibility. */
final class Attempts {
    /** The score that a motion forfeits for each unit of χ² from the nearest plausible one. */
    private static final double PENALTY_PER_CHI2 = 0.005;
    /** Odometry can be wrong by any amount, so a fit that is better by this much wins wherever it is. */
    private static final double MAX_PENALTY = 0.3;
    /** How much better than the prediction another plausible motion has to fit. */
    private static final double HANDICAP = 0.04;

    /** A scan with this many points fits by chance too rarely to matter. */
    private static final double TELLING_POINTS = 60;

    private final Matcher.Target target;
    private final Pose from;
    private final List<PosedScan> query;
    private final List<Pose> plausible;
    private final Covariance tolerance;
    private double weightOfFit = 1;
    private Optional<Match> best = Optional.empty();
    private double bestPenalty;

    /** Motions start at {@code from} in the target's frame, and are expected within {@code tolerance} of a plausible one, of which the first is the prediction. */
    Attempts(Matcher.Target target, Pose from, Scan scan, List<Pose> plausible, Covariance tolerance) {
        this.target = target;
        this.from = from;
        this.plausible = plausible;
        this.tolerance = tolerance;
        query = List.of(new PosedScan(scan, Pose.IDENTITY));
    }

    void consider(Pose motion, Covariance uncertainty) {
        Optional<Match> match = target.match(query, from.compose(motion), uncertainty);
        if (match.isEmpty()) {
            return;
        }
        Pose found = from.between(match.get().pose());
        double penalty = MAX_PENALTY;
        for (int rank = 0; rank < plausible.size(); rank++) {

            double handicap = rank == 0 ? 0 : HANDICAP;
            penalty = Math.min(
                    penalty, handicap + PENALTY_PER_CHI2 * Gaussians.chi2(plausible.get(rank), found, tolerance));
        }
        if (best.isEmpty() || weightOfFit * (match.get().score() - score()) > penalty - bestPenalty) {
            bestPenalty = penalty;
            best = match;
        }
    }

    /** Call it before a second start. The fewer points a scan has, the likelier it fits elsewhere by chance. */
    void weighEvidence() {
        weightOfFit = Math.min(
                1, PointCloud.of(query.get(0).scan(), CloudCache.SPACING_METRES).size() / TELLING_POINTS);
    }

    Optional<Match> best() {
        return best;
    }

    double score() {
        return best.isPresent() ? best.get().score() : 0;
    }
}
