package org.cairn.frontends.proximity;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Ring;
import org.cairn.lib.scans.Gaussians;
import org.cairn.lib.scans.KeyframeScans;

/** Matches a keyframe's surroundings with an earlier place, and verifies the match more strictly the bolder it is. */
final class LoopSearch {
    /** Allows for error that the graph does not know of. */
    private static final Covariance SLACK = Covariance.ofSigmas(0.08, 0.08, 0.012);
    /** Beyond this uncertainty, a look-alike may lie in the window. */
    private static final double WIDE_SIGMA_METRES = 0.3;

    /** Up to this uncertainty, one strong match is enough. */
    private static final double MODEST_SIGMA_METRES = 0.75;

    private static final double STRONG_SCORE = 0.5;

    private static final double NARROW_QUERY_METRES = 0.7;
    private static final double WIDE_QUERY_METRES = 4;
    private static final double REFERENCE_METRES = 3;
    private static final double GATE = 16;
    /** A bold match has to be at least this sharp in every direction. */
    private static final double MAX_BOLD_SIGMA_METRES = 0.15;

    private static final double MAX_BOLD_CONFLICT = 0.2;
    /** A long query overlaps less of the place, and has to pass the other tests too. */
    private static final double BOLD_SCORE_SHARE = 0.75;
    /** Both ends are groups of scans, which tracking has placed no better than this. */
    private static final Covariance GROUP_ERROR = Covariance.ofSigmas(0.01, 0.01, 0.002);

    /** A sonar's few, vague returns fit somewhere in any larger window. */
    private static final double MAX_SONAR_DRIFT_METRES = 2;

    private static final double MAX_SONAR_DRIFT_RADIANS = 0.3;

    private final Matcher matcher;
    private final double minScore;
    private final double maxDrift;

    LoopSearch(Matcher matcher, double minScore, double maxDrift) {
        this.matcher = matcher;
        this.minScore = minScore;
        this.maxDrift = maxDrift;
    }

    static boolean isWide(Covariance uncertainty) {
        return uncertainty.largestSigma() > WIDE_SIGMA_METRES;
    }

    /** Whether a closure lies where the graph is fairly sure that it should, so that it needs no confirming. */
    static boolean isExpected(MapView view, Closure closure, Covariance uncertainty) {
        Pose guess = view.estimate(closure.from()).between(view.estimate(closure.to()));
        boolean modest = uncertainty.largestSigma() <= MODEST_SIGMA_METRES
                && closure.match().score() >= STRONG_SCORE;
        return (modest || !isWide(uncertainty)) && isWithin(closure.match(), guess, uncertainty.plus(SLACK));
    }

    private static boolean isWithin(Match match, Pose guess, Covariance window) {
        return Gaussians.chi2(guess, match.pose(), window.plus(match.covariance())) <= GATE;
    }

    /** Searches around the estimates, where {@code uncertainty} is that of {@code keyframe} seen from {@code place}. */
    Optional<Closure> near(MapView view, int place, int keyframe, Covariance uncertainty, IntPredicate isOtherPass) {
        boolean wide = isWide(uncertainty);
        boolean sonar = view.scan(view.node(keyframe).scan()).sweep().finder().beams() instanceof Ring;
        Covariance window = sonar
                ? limited(uncertainty.plus(SLACK), MAX_SONAR_DRIFT_METRES, MAX_SONAR_DRIFT_RADIANS)
                : limited(uncertainty.plus(SLACK), maxDrift, Math.PI);
        double reach = 3 * window.largestSigma();
        double queryMetres = wide ? WIDE_QUERY_METRES : NARROW_QUERY_METRES;
        List<PosedScan> query = KeyframeScans.around(view, keyframe, queryMetres, other -> !isOtherPass.test(other));
        List<PosedScan> reference =
                KeyframeScans.around(view, place, REFERENCE_METRES + queryMetres + reach, isOtherPass);
        Pose guess = view.estimate(place).between(view.estimate(keyframe));

        return matcher.prepare(reference)
                .match(query, guess, window)
                .filter(match -> wide || match.score() >= minScore)
                .filter(match -> isWithin(match, guess, window))
                .filter(match -> !wide || isSure(match, query, reference))
                .map(match -> new Closure(place, keyframe, withGroupError(match)));
    }

    /** The covariance scaled down so that three standard deviations stay within the limits. */
    private static Covariance limited(Covariance c, double metres, double radians) {
        double shift = Math.min(1, metres / (3 * c.largestSigma()));
        double turn = Math.min(1, radians / (3 * Math.sqrt(c.tt())));
        return new Covariance(
                c.xx() * shift * shift,
                c.xy() * shift * shift,
                c.xt() * shift * turn,
                c.yy() * shift * shift,
                c.yt() * shift * turn,
                c.tt() * turn * turn);
    }

    Matcher.Target prepare(List<PosedScan> reference) {
        return matcher.prepare(reference);
    }

    /** Whether a match that no prior supports is sharp and leaves no wall where the other side saw through. */
    boolean isSure(Match match, List<PosedScan> query, List<PosedScan> reference) {
        return match.score() >= BOLD_SCORE_SHARE * minScore
                && match.covariance().largestSigma() <= MAX_BOLD_SIGMA_METRES
                && FreeSpace.conflict(query, match.pose(), reference)
                                + FreeSpace.conflict(reference, match.pose().inverse(), query)
                        <= MAX_BOLD_CONFLICT;
    }

    static Match withGroupError(Match match) {
        return new Match(match.pose(), match.covariance().plus(GROUP_ERROR), match.score());
    }
}
