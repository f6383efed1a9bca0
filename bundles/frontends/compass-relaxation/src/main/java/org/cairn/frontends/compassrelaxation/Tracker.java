package org.cairn.frontends.compassrelaxation;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Placement;
import org.cairn.api.plugin.Match;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.histograms.Sonar;

/** Follows the robot's offset from its place, by dead reckoning and observations. */
final class Tracker {

    private static final double FILTERED_COMPASS_SIGMA = 0.015;
    /** The scan and the odometry are not read at quite the same time. */
    private static final Covariance JITTER = Covariance.ofSigmas(0.01, 0.01, 0.01);

    private static final Covariance SLIP = Covariance.ofSigmas(0.15, 0.15, 0.1);
    /** A score below this share of the usual one is a surprise. */
    private static final double SURPRISE = 0.85;

    private static final double LEAST_USUAL_SCORE = 0.5;
    private static final double BETTER_SCORE = 0.03;

    private final Observer observer;
    private final DeadReckoning reckoning;
    private Covariance covariance = JITTER;
    private double usualScore = 1;
    private boolean observed;
    private boolean matched;

    Tracker(Observer observer, DeadReckoning reckoning) {
        this.observer = observer;
        this.reckoning = reckoning;
    }

    /** Whether the latest scan is fit to make or enter a place with. */
    boolean mayChangePlace() {
        return observed || !observer.hasLaser();
    }

    /** Whether the latest observation fitted. */
    boolean isMatched() {
        return matched;
    }

    /** Carries on from another offset, at a change of place. */
    void restartFrom(Offset offset) {
        covariance = offset.covariance();
    }

    /** The offset at this scan from the place of the one before. */
    Offset track(MapView view, Scan scan) {
        Placement last = view.placement(scan.index() - 1);
        Offset step = reckoning.step(view, scan, Sonar.took(scan) && !observer.hasLaser());
        Offset offset = new Offset(last.offset(), covariance).moved(step.pose(), step.covariance());
        observed = observer.advance(scan, step.pose());
        if (observed) {
            offset = observer.hasLaser()
                    ? look(view, last.keyframe(), offset, step.pose())
                    : listen(view, last.keyframe(), headed(offset, view, last.keyframe()));
        }
        offset = headed(offset, view, last.keyframe());
        reckoning.stepped(last.offset().between(offset.pose()), matched, scan);
        covariance = offset.covariance();
        return offset;
    }

    /** An offset from a place, with the compass's heading if the robot steers by it. */
    Offset headed(Offset offset, MapView view, int place) {
        return reckoning.steersByCompass()
                ? offset.headed(
                        reckoning.heading().orElseThrow() - view.estimate(place).theta(), FILTERED_COMPASS_SIGMA)
                : offset;
    }

    /** A sonar is not believed over the odometry. */
    private Offset listen(MapView view, int place, Offset reckoned) {
        return corrected(
                reckoned,
                observer.observe(view, place, reckoned).filter(found -> reckoned.agreesWith(found, Covariance.ZERO)));
    }

    /** A laser is. After a surprise it looks further, since wheels slip and some report reversing as going forwards. */
    private Offset look(MapView view, int place, Offset reckoned, Pose step) {
        Offset expected = reckoned.moved(Pose.IDENTITY, JITTER);
        Optional<Match> best = observer.observe(view, place, expected);
        if (score(best) < SURPRISE * usualScore || !expected.agreesWith(best.orElseThrow(), Covariance.ZERO)) {
            Pose reversal = step.between(new Pose(-step.x(), -step.y(), step.theta()));
            for (Pose slip : List.of(Pose.IDENTITY, reversal)) {
                Offset start = reckoned.moved(slip, SLIP);
                Optional<Match> other = observer.observe(view, place, start);
                if (score(other) > score(best) + BETTER_SCORE) {
                    best = other;
                    expected = start;
                }
            }
        }
        usualScore = Math.max(LEAST_USUAL_SCORE, usualScore + 0.3 * (score(best) - usualScore));
        return corrected(best.isPresent() ? expected : reckoned, best);
    }

    private Offset corrected(Offset expected, Optional<Match> match) {
        matched = match.isPresent();
        return match.map(found -> expected.corrected(found.pose(), found.covariance()))
                .orElse(expected);
    }

    private static double score(Optional<Match> match) {
        return match.map(Match::score).orElse(0.0);
    }
}
