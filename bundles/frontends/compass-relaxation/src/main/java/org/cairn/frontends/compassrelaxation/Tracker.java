package org.cairn.frontends.compassrelaxation;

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

    private final Observer observer;
    private final DeadReckoning reckoning;
    private Covariance covariance = JITTER;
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
            offset = observe(view, last.keyframe(), headed(offset, view, last.keyframe()));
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

    private Offset observe(MapView view, int place, Offset reckoned) {
        Offset expected = observer.hasLaser() ? reckoned.moved(Pose.IDENTITY, JITTER) : reckoned;
        // A laser is believed over odometry that may have slipped; a sonar is not.
        Optional<Match> match = observer.observe(view, place, expected)
                .filter(found -> observer.hasLaser() || expected.agreesWith(found, Covariance.ZERO));
        matched = match.isPresent();
        return match.map(found -> expected.corrected(found.pose(), found.covariance()))
                .orElse(reckoned);
    }
}
