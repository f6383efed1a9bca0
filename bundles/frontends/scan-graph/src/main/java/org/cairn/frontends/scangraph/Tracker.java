package org.cairn.frontends.scangraph;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.Gaussians;
import org.cairn.lib.scans.OdometryNoise;

/**
 * Finds the robot's motion from one scan to the next. It matches from the best prediction, and when the fit is
 * surprising tries other starts, since odometry may be absent, may jump, or may have the direction of travel wrong.
 */
final class Tracker {
    /** The scan and the odometry are not read at quite the same time. */
    private static final Covariance JITTER = Covariance.ofSigmas(0.01, 0.01, 0.015);

    private static final double LAG_SHARE = 0.25;
    private static final double MAX_LAG_METRES = 0.05;

    private static final Covariance UNMEASURED = Covariance.ofSigmas(0.06, 0.04, 0.06);
    private static final Covariance RETRY = Covariance.ofSigmas(0.2, 0.2, 0.12);
    /** A score below this share of the usual one is a surprise. */
    private static final double SURPRISE = 0.8;
    /** The 99% point of χ² with three degrees of freedom. */
    private static final double GATE = 11.3;
    /** How much more of the scan another start has to explain before the prediction is given up. */
    private static final double MARGIN = 0.03;

    private static final double FAR_MARGIN = 0.15;
    private static final double[] FAR_TURNS = {0.3, -0.3, 0.6, -0.6};
    private static final double[] FAR_SHIFTS = {0.6, -0.6};
    /** With fewer beams, as on a sonar ring, a better score elsewhere is chance. */
    private static final int MIN_BEAMS_TO_DOUBT = 40;

    private final double minScore;
    private Pose velocity = Pose.IDENTITY;
    private double usualScore = 1;
    private boolean reversing;

    /**
     * One step of the robot.
     *
     * @param motion the scan seen from the one before
     * @param predictionError the motion's covariance without the match
     * @param match empty if the motion is only predicted
     * @param isPoorFit whether much of the scan is not in the window
     */
    record Step(Pose motion, Covariance predictionError, Optional<Match> match, boolean isPoorFit) {}

    Tracker(double minScore) {
        this.minScore = minScore;
    }

    void restart(MapView view) {
        int last = view.scanCount() - 1;
        boolean moving =
                last > 0 && view.scan(last - 1).recording() == view.scan(last).recording();
        velocity = moving ? view.scanPose(last - 1).between(view.scanPose(last)) : Pose.IDENTITY;
        usualScore = 1;
        reversing = false;
    }

    /** Follows the robot from {@code previous}, which stands at {@code from} in the target's frame. */
    Step follow(Matcher.Target target, Pose from, Scan previous, Scan scan) {
        Optional<Pose> odometry = scan.odometrySince(previous);
        Pose predicted = odometry.map(step -> reversing ? reversed(step) : step).orElse(velocity);
        Covariance error = OdometryNoise.TYPICAL.of(predicted);
        if (odometry.isEmpty()) {
            error = error.times(4).plus(UNMEASURED);
        }
        Attempts attempts = new Attempts(target, from, List.of(new PosedScan(scan, Pose.IDENTITY)));
        Covariance expected = error.plus(JITTER)
                .plus(Covariance.ofSigmas(Math.min(MAX_LAG_METRES, LAG_SHARE * predicted.length()), 0, 0));
        attempts.consider(predicted, expected, 0);
        if (scan.beamCount() >= MIN_BEAMS_TO_DOUBT && isSurprising(attempts, from.compose(predicted), expected)) {
            retry(attempts, predicted, odometry);
        }
        usualScore += 0.3 * (attempts.score - usualScore);
        Optional<Match> match = attempts.best.filter(best -> best.score() >= minScore);
        Pose motion = match.map(best -> from.between(best.pose())).orElse(predicted);

        if (Gaussians.chi2(predicted, motion, expected) > GATE) {
            error = error.plus(RETRY);
        }
        reversing = odometry.filter(step -> Math.abs(step.x()) > 0.02 && motion.x() / step.x() < -0.5)
                .isPresent();
        // Smoothed, or one bad match would throw the next prediction further out still.
        velocity = velocity.interpolate(motion, Math.max(0.2, attempts.score * attempts.score / 2));
        velocity = new Pose(velocity.x(), velocity.y(), motion.theta());
        return new Step(motion, error, match, attempts.score < 0.7);
    }

    private boolean isSurprising(Attempts attempts, Pose guess, Covariance expected) {
        return attempts.score < SURPRISE * usualScore
                || attempts.best
                        .filter(best -> Gaussians.chi2(guess, best.pose(), expected) > GATE)
                        .isPresent();
    }

    private void retry(Attempts attempts, Pose predicted, Optional<Pose> odometry) {
        attempts.consider(predicted, RETRY, MARGIN);
        attempts.consider(odometry.isPresent() ? reversed(predicted) : Pose.IDENTITY, RETRY, MARGIN);
        if (attempts.score >= SURPRISE * SURPRISE * usualScore) {
            return;
        }
        attempts.consider(velocity, RETRY, FAR_MARGIN);
        for (double turn : FAR_TURNS) {
            attempts.consider(predicted.compose(new Pose(0, 0, turn)), RETRY, FAR_MARGIN);
        }
        if (odometry.isEmpty() && attempts.score < 0.5) {
            for (double turn = -1.5; turn < 1.6; turn += 0.3) {
                for (double ahead = 0; ahead < 1.1; ahead += 0.5) {
                    attempts.consider(new Pose(ahead, ahead * turn / 2, turn), RETRY, MARGIN);
                }
            }
        }
        for (double shift : FAR_SHIFTS) {
            attempts.consider(predicted.compose(new Pose(shift, 0, 0)), RETRY, FAR_MARGIN);
            attempts.consider(predicted.compose(new Pose(0, shift, 0)), RETRY, FAR_MARGIN);
        }
    }

    private static Pose reversed(Pose step) {
        return new Pose(-step.x(), -step.y(), step.theta());
    }

    /** The best match of one scan so far. */
    private static final class Attempts {
        private final Matcher.Target target;
        private final Pose from;
        private final List<PosedScan> query;
        private Optional<Match> best = Optional.empty();
        private double score;

        Attempts(Matcher.Target target, Pose from, List<PosedScan> query) {
            this.target = target;
            this.from = from;
            this.query = query;
        }

        void consider(Pose motion, Covariance uncertainty, double margin) {
            Optional<Match> match = target.match(query, from.compose(motion), uncertainty);
            if (match.isPresent() && match.get().score() > score + margin) {
                best = match;
                score = match.get().score();
            }
        }
    }
}
