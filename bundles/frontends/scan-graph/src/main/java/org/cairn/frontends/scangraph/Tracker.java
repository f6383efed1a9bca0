package org.cairn.frontends.scangraph;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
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
    private static final Covariance SLIPPING = Covariance.ofSigmas(0.06, 0.06, 0);
    private static final Covariance RETRY = Covariance.ofSigmas(0.2, 0.2, 0.12);
    /** A score below this share of the usual one is a surprise. */
    private static final double SURPRISE = 0.8;
    /** The 99% point of χ² with three degrees of freedom. */
    private static final double GATE = 11.3;

    private static final double SURE_METRES = 0.02;
    private static final double MAX_SLIP_METRES = 0.3;
    private static final double[] FAR_TURNS = {0.3, -0.3, 0.6, -0.6};
    private static final double MAX_BLIND_TURN = 1.5;
    private static final double BLIND_TURN_STEP = 0.25;
    private static final double[] FAR_SHIFTS = {0.6, -0.6};
    /** With fewer beams, as on a sonar ring, a better score elsewhere is chance. */
    private static final int MIN_BEAMS_TO_DOUBT = 40;

    private final double minScore;
    private final boolean calibrate;
    private final WheelScale wheels = new WheelScale();
    private Pose velocity = Pose.IDENTITY;
    private double usualScore = 1;
    private boolean reversing;
    private Slip slip = new Slip();

    /**
     * One step of the robot.
     *
     * @param motion the scan seen from the one before
     * @param predictionError the motion's covariance without the match
     * @param slipMetres how wrong the match may be, where a partial fit overruled the prediction
     * @param slipRadians the same for the heading
     * @param match empty if the motion is only predicted
     */
    record Step(
            Pose motion, Covariance predictionError, double slipMetres, double slipRadians, Optional<Match> match) {}

    Tracker(double minScore, boolean calibrate) {
        this.minScore = minScore;
        this.calibrate = calibrate;
    }

    double wheelScale() {
        return wheels.value();
    }

    void restart(MapView view) {
        int last = view.scanCount() - 1;
        boolean moving =
                last > 0 && view.scan(last - 1).recording() == view.scan(last).recording();
        velocity = moving ? view.scanPose(last - 1).between(view.scanPose(last)) : Pose.IDENTITY;
        usualScore = 1;
        reversing = false;
        slip = new Slip();
    }

    /** Follows the robot from {@code previous}, which stands at {@code from} in the target's frame. */
    Step follow(Matcher.Target target, Pose from, Scan previous, Scan scan) {
        Optional<Pose> reported = scan.odometrySince(previous);
        Optional<Pose> odometry = reported.map(wheels::correct);
        Optional<Pose> claimed = odometry.map(step -> reversing ? reversed(step) : step);
        Pose predicted = claimed.map(slip::expected).orElseGet(() -> unmeasured(previous, scan));
        // Wheels stop at once when the robot is picked up, but the robot does not.
        boolean halted = odometry.isPresent() && velocity.length() > 4 * predicted.length() + SURE_METRES;
        Covariance error = OdometryNoise.TYPICAL.of(predicted);
        if (odometry.isEmpty()) {
            error = error.times(4).plus(UNMEASURED);
        } else if (slip.isSlipping() || halted) {
            error = error.plus(SLIPPING);
        }

        Covariance expected = error.plus(JITTER)
                .plus(Covariance.ofSigmas(Math.min(MAX_LAG_METRES, LAG_SHARE * predicted.length()), 0, 0));
        Attempts attempts = new Attempts(target, from, scan, plausible(predicted, odometry), expected);
        attempts.consider(predicted, expected);
        if (halted && scan.beamCount() >= MIN_BEAMS_TO_DOUBT) {
            attempts.consider(velocity, expected);
        }
        if (scan.beamCount() >= MIN_BEAMS_TO_DOUBT && isSurprising(attempts, from.compose(predicted), expected)) {
            retry(attempts, predicted, odometry.isPresent());
        }
        usualScore += 0.3 * (attempts.score() - usualScore);
        Optional<Match> match = attempts.best().filter(best -> best.score() >= minScore);
        Pose motion = match.map(best -> from.between(best.pose())).orElse(predicted);

        double slipMetres = 0;
        if (Gaussians.chi2(predicted, motion, expected) > GATE) {
            error = error.plus(RETRY);
            slipMetres = Math.min(MAX_SLIP_METRES, motion.distanceTo(predicted)) * (1 - attempts.score());
        } else if (calibrate
                && reported.isPresent()
                && match.isPresent()
                && !reversing
                && !halted
                && !slip.isSlipping()) {
            wheels.add(reported.get(), motion, error, match.get());
        }
        reversing = match.filter(best -> best.covariance().xx() < SURE_METRES * SURE_METRES)
                        .isPresent()
                && odometry.filter(step ->
                                Math.abs(step.x()) > SURE_METRES && motion.x() / step.x() < -0.5 && mayBeReversed(step))
                        .isPresent();
        // Smoothed, or one bad match would throw the next prediction further out still.
        velocity = velocity.interpolate(motion, Math.max(0.2, attempts.score() * attempts.score() / 2));
        velocity = new Pose(velocity.x(), velocity.y(), motion.theta());
        odometry.map(step -> reversing ? reversed(step) : step)
                .ifPresent(step -> slip.add(step, OdometryNoise.TYPICAL.of(step), motion, match));

        // Outdoors, ground that a pitching scanner strikes fits in part, and turns the robot though its wheels do not.
        double doubt = odometry.isPresent() ? Math.max(0, 1 - attempts.score() / Window.FAMILIAR_SCORE) : 0;
        return new Step(
                motion,
                error,
                slipMetres,
                doubt * Math.abs(predicted.between(motion).theta()),
                match);
    }

    /** The last motion; where a sweep fills most of the time between scans, with the turn that was measured during it. */
    private Pose unmeasured(Scan previous, Scan scan) {
        double share = previous.sweep().finder().sweepSeconds() / (scan.stamp() - previous.stamp());
        double turn = previous.sweepMotion().theta();
        return share > 0.6 && share < 1.5 && turn != 0 ? new Pose(velocity.x(), velocity.y(), turn) : velocity;
    }

    private List<Pose> plausible(Pose predicted, Optional<Pose> odometry) {
        if (odometry.isEmpty()) {
            return List.of(predicted, Pose.IDENTITY);
        }
        return mayBeReversed(odometry.get()) ? List.of(predicted, reversed(predicted)) : List.of(predicted);
    }

    /** Some odometry reports speed without its sign. A robot has to slow down before it can reverse. */
    private boolean mayBeReversed(Pose step) {
        return velocity.x() * step.x() <= step.x() * step.x() / 2;
    }

    private boolean isSurprising(Attempts attempts, Pose guess, Covariance expected) {
        return attempts.score() < SURPRISE * usualScore
                || attempts.best()
                        .filter(best -> Gaussians.chi2(guess, best.pose(), expected) > GATE)
                        .isPresent();
    }

    private void retry(Attempts attempts, Pose predicted, boolean measured) {
        attempts.weighEvidence();
        attempts.consider(predicted, JITTER);
        attempts.consider(predicted, RETRY);
        attempts.consider(measured ? reversed(predicted) : Pose.IDENTITY, RETRY);
        if (attempts.score() >= SURPRISE * SURPRISE * usualScore) {
            return;
        }
        attempts.consider(velocity, RETRY);
        for (double turn : FAR_TURNS) {
            attempts.consider(predicted.compose(new Pose(0, 0, turn)), RETRY);
        }
        for (double turn = -MAX_BLIND_TURN; !measured && turn <= MAX_BLIND_TURN; turn += BLIND_TURN_STEP) {
            attempts.consider(new Pose(predicted.x() / 2, 0, turn), RETRY);
        }
        for (double shift : FAR_SHIFTS) {
            attempts.consider(predicted.compose(new Pose(shift, 0, 0)), RETRY);
            attempts.consider(predicted.compose(new Pose(0, shift, 0)), RETRY);
        }
    }

    private static Pose reversed(Pose step) {
        return new Pose(-step.x(), -step.y(), step.theta());
    }
}
