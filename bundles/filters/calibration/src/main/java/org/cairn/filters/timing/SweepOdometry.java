package org.cairn.filters.timing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.KeyframeSpacing;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Follows one scanner from sweep to sweep and measures the turn during each. Its reference is straightened by those
 * measurements alone, so they owe nothing to the timing that they are used to judge.
 */
final class SweepOdometry {
    private static final int REFERENCE_SCANS = 6;
    private static final KeyframeSpacing SPACING = new KeyframeSpacing(0.5, Math.PI);

    /** Below this score the view is new, and is kept sooner. */
    private static final double FAMILIAR_SCORE = 0.7;

    private static final KeyframeSpacing CLOSE_SPACING = new KeyframeSpacing(0.15, 0.15);
    private static final double LOST_SCORE = 0.25;

    /** A score below this share of the last is reason to try other starts. */
    private static final double SURPRISE = 0.85;

    private static final double[] OTHER_TURNS = {0.15, -0.15, 0.35, -0.35};

    private final Deque<PointCloud> clouds = new ArrayDeque<>();
    private final Deque<Pose> poses = new ArrayDeque<>();
    private @Nullable Surface reference;
    private Pose middle = Pose.IDENTITY;
    private Pose lastKept = Pose.IDENTITY;
    private Pose step = Pose.IDENTITY;
    private double sweepTurn;
    private double lastScore = 1;
    private SweepMatcher.Expectation expectation = new SweepMatcher.Expectation(0, 0, 0, 0);

    /**
     * What one sweep showed.
     *
     * @param turn from the middle of the sweep before to the middle of this one
     * @param sweepTurn from its first beam to its last
     */
    record Measurement(double turn, double sweepTurn, double sigma) {}

    /**
     * Takes the next sweep; empty if it fits nowhere.
     *
     * @param travel the translation from its first beam to its last
     * @param odometryTurn since the sweep before, or NaN
     * @param ratio of the sweep's duration to the time between scans
     */
    Optional<Measurement> follow(Scan scan, Pose travel, double odometryTurn, Estimate ratio) {
        expectation = new SweepMatcher.Expectation(middle.theta(), step.theta(), ratio.value(), ratio.sigma());
        SweepMatcher matcher = new SweepMatcher(scan);
        SweepMatcher.Fit fit =
                reference == null || !matcher.hasEnoughPoints() ? null : best(matcher, reference, travel, odometryTurn);
        if (fit == null || fit.score() < LOST_SCORE) {
            clouds.clear();
            poses.clear();
            lastScore = 1;
            step = new Pose(step.x(), step.y(), Double.isNaN(odometryTurn) ? 0 : odometryTurn);
            sweepTurn = ratio.value() * step.theta();
            keep(scan, new Pose(travel.x(), travel.y(), sweepTurn));
            return Optional.empty();
        }
        step = middle.between(fit.middle());
        middle = fit.middle();
        sweepTurn = fit.across().theta();
        lastScore = fit.score();
        if ((fit.score() < FAMILIAR_SCORE ? CLOSE_SPACING : SPACING).isReached(lastKept.between(middle))) {
            keep(scan, fit.across());
        }
        return Optional.of(new Measurement(step.theta(), sweepTurn, fit.turnSigma()));
    }

    private SweepMatcher.Fit best(SweepMatcher matcher, Surface surface, Pose travel, double odometryTurn) {
        SweepMatcher.Fit best = attempt(matcher, surface, travel, step.theta(), sweepTurn);
        if (best.score() >= SURPRISE * lastScore) {
            return best;
        }
        DoubleStream others = DoubleStream.of(OTHER_TURNS).map(turn -> turn + step.theta());
        for (double turn : DoubleStream.concat(DoubleStream.of(odometryTurn), others)
                .filter(Double::isFinite)
                .toArray()) {
            // The sweep's turn follows the change either way round, or not at all.
            for (int side = -1; side <= 1; side++) {
                SweepMatcher.Fit fit =
                        attempt(matcher, surface, travel, turn, sweepTurn + side * (turn - step.theta()));
                best = fit.score() > best.score() + 0.03 ? fit : best;
            }
            if (best.score() >= SURPRISE * lastScore) {
                break;
            }
        }
        return best;
    }

    private SweepMatcher.Fit attempt(SweepMatcher matcher, Surface surface, Pose travel, double turn, double during) {
        Pose guess = middle.compose(new Pose(step.x(), step.y(), turn));
        return matcher.match(surface, guess, new Pose(travel.x(), travel.y(), during), expectation);
    }

    private void keep(Scan scan, Pose across) {
        Pose motion = Sweeps.fromStart(across, 1);
        clouds.addFirst(
                PointCloud.of(Sweeps.timed(scan, Sweeps.finder(scan, 1), null, motion), CloudCache.SPACING_METRES));
        poses.addFirst(middle.compose(Pose.IDENTITY.interpolate(motion, 0.5).inverse()));
        if (clouds.size() > REFERENCE_SCANS) {
            clouds.removeLast();
            poses.removeLast();
        }
        lastKept = middle;
        reference = new Surface(PointCloud.joined(clouds.toArray(PointCloud[]::new), poses.toArray(Pose[]::new)));
    }
}
