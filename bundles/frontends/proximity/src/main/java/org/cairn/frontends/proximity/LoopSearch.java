package org.cairn.frontends.proximity;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Ring;
import org.cairn.lib.places.Surprise;
import org.cairn.lib.scans.KeyframeScans;

/** Has the loop-matcher look for a keyframe's surroundings in an earlier pass. It judges nothing. */
final class LoopSearch {
    /** A wider window holds more chance fits, so its query takes in more of the way, within these limits. */
    private static final double MIN_QUERY_METRES = 0.7;

    private static final double MAX_QUERY_METRES = 4;
    private static final double REFERENCE_METRES = 3;
    /** A pass in the other direction saw what lies ahead from further along. */
    private static final double OPPOSITE_METRES = 6;
    /** Both ends are groups of scans, which tracking has placed no better than this. */
    private static final Covariance GROUP_ERROR = Covariance.ofSigmas(0.002, 0.002, 0.0004);

    /** A sonar's few, vague returns fit somewhere in any larger window. */
    private static final double MAX_SONAR_DRIFT_METRES = 2;

    private static final double MAX_SONAR_DRIFT_RADIANS = 0.3;

    private final Matcher matcher;
    private final KeyframeIndex keyframes;
    private final double maxDrift;

    LoopSearch(Matcher matcher, KeyframeIndex keyframes, double maxDrift) {
        this.matcher = matcher;
        this.keyframes = keyframes;
        this.maxDrift = maxDrift;
    }

    /** Searches around the estimates, where {@code uncertainty} is that of {@code keyframe} seen from {@code place}. */
    Optional<Closure> near(MapView view, int place, int keyframe, Covariance uncertainty) {
        boolean sonar = view.scan(view.node(keyframe).scan()).sweep().finder().beams() instanceof Ring;
        Covariance window = sonar
                ? limited(uncertainty.plus(Surprise.RESOLUTION), MAX_SONAR_DRIFT_METRES, MAX_SONAR_DRIFT_RADIANS)
                : limited(uncertainty.plus(Surprise.RESOLUTION), maxDrift, Math.PI);
        double reach = 3 * window.largestSigma();
        double queryMetres = Math.max(MIN_QUERY_METRES, Math.min(MAX_QUERY_METRES, 2 * reach - MIN_QUERY_METRES));
        List<PosedScan> query =
                KeyframeScans.around(view, keyframe, queryMetres, other -> !keyframes.isOtherPass(other, keyframe));
        Pose guess = view.estimate(place).between(view.estimate(keyframe));
        double referenceMetres =
                REFERENCE_METRES + queryMetres + reach + OPPOSITE_METRES * opposition(view, keyframe, guess);
        List<PosedScan> reference =
                KeyframeScans.around(view, place, referenceMetres, other -> keyframes.isOtherPass(other, keyframe));
        return match(reference, query, guess, window).map(match -> new Closure(place, keyframe, match));
    }

    /** From 0 where a turn leaves the scanner's view as it is, to 1 where none of the view is left. */
    static double opposition(MapView view, int keyframe, Pose turn) {
        double blind = view.scan(view.node(keyframe).scan()).sweep().finder().beams() instanceof Fan fan
                ? 2 * Math.PI - fan.step() * fan.count()
                : 0;
        return Math.max(0, Math.min(blind, Math.abs(turn.theta()))) / Math.PI;
    }

    Optional<Match> match(List<PosedScan> reference, List<PosedScan> query, Pose guess, Covariance window) {
        return matcher.prepare(reference)
                .match(query, guess, window)
                .map(match -> new Match(match.pose(), match.covariance().plus(GROUP_ERROR), match.score()));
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
}
