package org.cairn.localizers.multihypothesis;

import java.util.Optional;

/** Follows a robot that is located, for as long as the scans bear that out. */
final class PoseTracking {
    private static final int MATCHED_RETURNS = 200;
    private static final int CHECKED_RETURNS = 60;
    /** The fit is in nats for each return. With one this good, a jump in the view was a fast turn or a passer-by. */
    static final double GOOD_FIT = 0.15;

    private static final double POOR_FIT = 0.03;
    /** A jump: less than this is shared with the last scan, and the fit is this much below the usual. */
    static final double JUMP_SHARED = 0.4;

    private static final double JUMP_DROP = 0.05;
    /** The same for a jump between two places that are alike, such as two corridors. */
    static final double SHAKEN_SHARED = 0.8;

    private static final double SHAKEN_DROP = 0.1;
    private static final double FORGETTING = 0.3;
    /** The cumulative sum of contradictions at which other places are looked at, and at which the robot is lost. */
    private static final double SUSPECT_NATS = 5;

    private static final double LOST_NATS = 30;
    /** It is lost too with this standard deviation, or after this much travel with little of the map in view. */
    private static final double LOST_METRES = 0.5;

    private static final double LOST_UNSUPPORTED_METRES = 5;

    private final PreparedMap map;
    private final Trail trail = new Trail();
    private Estimate estimate;
    private double doubtNats;
    private double unsupportedMetres;
    private double usualFit = Double.NaN;

    /** What a scan says of the pose. */
    enum Verdict {
        HOLDS,
        /** It holds, unless another place fits far better. */
        SUSPECT,
        /** It holds, unless another place fits clearly better. */
        SHAKEN,
        /** It does not hold, but the robot is likely to be near. */
        LOST,
        CARRIED
    }

    PoseTracking(PreparedMap map, Estimate start) {
        this.map = map;
        estimate = start;
    }

    Estimate estimate() {
        return estimate;
    }

    Verdict add(Step step, Returns returns) {
        estimate = map.corrected(estimate.moved(step.motion()), returns.thinned(MATCHED_RETURNS));
        Returns checked = returns.thinned(CHECKED_RETURNS);
        double fit = checked.size() == 0
                ? usualFit
                : map.model.fit(checked, estimate.pose()).nats() / checked.size();
        double drop = usualFit - fit;
        usualFit = Double.isNaN(drop) ? fit : usualFit - FORGETTING * drop;
        boolean jumped = step.shared() < JUMP_SHARED && drop > JUMP_DROP;
        if (jumped && fit < GOOD_FIT / 2) {
            return Verdict.CARRIED;
        }
        Optional<Trail.Key> key = trail.add(step.motion(), returns);
        key.ifPresent(news -> doubtNats = Math.max(
                0, doubtNats + map.model.fit(news.news(), estimate.pose()).contradiction()));
        boolean unsupported = usualFit < POOR_FIT;
        unsupportedMetres = unsupported ? unsupportedMetres + step.motion().length() : 0;
        if (doubtNats > LOST_NATS
                || unsupportedMetres > LOST_UNSUPPORTED_METRES
                || estimate.covariance().largestSigma() > LOST_METRES) {
            return Verdict.LOST;
        }
        if ((step.shared() < SHAKEN_SHARED && drop > SHAKEN_DROP) || (jumped && fit < GOOD_FIT)) {
            return Verdict.SHAKEN;
        }
        return key.isPresent() && (doubtNats > SUSPECT_NATS || unsupported) ? Verdict.SUSPECT : Verdict.HOLDS;
    }
}
