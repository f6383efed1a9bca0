package org.cairn.frontends.scangraph;

import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;

/**
 * How far the robot moves beyond what its odometry says, as when it is carried or its wheels spin. One step's slip is
 * lost in the noise, so the recent ones are added up.
 */
final class Slip {
    /** The share of the sum that outlives a step. */
    private static final double MEMORY = 0.7;

    /** Where the scans show nothing the slip fades, so that odometry is believed again. */
    private static final double PERSISTENCE = 0.9;

    private static final double SIGMAS = 3;
    private static final double GOOD_SCORE = 0.8;
    private static final double SURE_METRES = 0.03;

    /** The errors of a match and of the odometry's timing, which do not add up. */
    private static final double JITTER_METRES = 0.015;

    private Pose sum = Pose.IDENTITY;
    private double variance;
    private Pose perStep = Pose.IDENTITY;

    /** Takes a step as odometry reported it, with its covariance, and as it was tracked. */
    void add(Pose odometry, Covariance error, Pose motion, Optional<Match> match) {
        Pose claimed = new Pose(motion.x() - odometry.x(), motion.y() - odometry.y(), 0);
        double direction = Math.atan2(claimed.y(), claimed.x());
        // A poor or vague fit must not feed the next prediction, or the two run away together.
        double trust = match.map(fit -> Math.min(1, fit.score() * fit.score() / (GOOD_SCORE * GOOD_SCORE))
                        / (1 + fit.covariance().rotated(-direction).xx() / (SURE_METRES * SURE_METRES)))
                .orElse(0.0);
        Pose slip = perStep.interpolate(claimed, trust);
        sum = new Pose(MEMORY * sum.x() + slip.x(), MEMORY * sum.y() + slip.y(), 0);
        variance = MEMORY * MEMORY * variance + error.xx();
        perStep = isSlipping() ? Pose.IDENTITY.interpolate(perStep.interpolate(slip, 0.7), PERSISTENCE) : Pose.IDENTITY;
    }

    boolean isSlipping() {
        return sum.length() > SIGMAS * Math.sqrt(variance + JITTER_METRES * JITTER_METRES);
    }

    /** The step to expect where odometry reports this one. */
    Pose expected(Pose odometry) {
        return new Pose(odometry.x() + perStep.x(), odometry.y() + perStep.y(), odometry.theta());
    }
}
