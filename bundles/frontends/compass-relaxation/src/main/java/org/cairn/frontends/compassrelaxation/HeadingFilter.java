package org.cairn.frontends.compassrelaxation;

import java.util.Arrays;
import org.cairn.api.geometry.Pose;

/**
 * The compass sense: a Kalman filter that keeps the robot's heading near the compass's average and rides out local
 * magnetic disturbances on odometry. Disturbances belong to places, so its clock is the distance driven.
 */
final class HeadingFilter {
    private static final int HEADING = 0;
    /** The heading at which an undisturbed compass reads zero. */
    private static final int NORTH = 1;

    private static final int DISTURBANCE = 2;
    /** The odometry's errors: radians for each metre, and for each radian. */
    private static final int DRIFT = 3;

    private static final int TURN_SCALE = 4;
    private static final int STATES = 5;

    private static final double COMPASS_SIGMA = 0.03;
    private static final double QUIET_SIGMA = 0.01;
    private static final double WORST_DISTURBANCE_SIGMA = 0.1;
    private static final double DISTURBANCE_METRES = 2;
    private static final double WHEEL_SIGMA_PER_METRE = 0.01;
    private static final double WHEEL_SIGMA_PER_RADIAN = 0.02;
    private static final double MATCHED_SIGMA_PER_METRE = 0.002;
    private static final double DRIFT_SIGMA = 0.02;
    private static final double TURN_SCALE_SIGMA = 0.05;
    /** How fast the odometry's errors may change, as a share of their prior in one metre. */
    private static final double WANDER = 0.01;

    private final double[] state = new double[STATES];
    private final double[][] covariance = new double[STATES][STATES];

    /** Starts at a heading that is exact, since it defines the map's frame. */
    HeadingFilter(double heading, double north) {
        state[HEADING] = heading;
        state[NORTH] = north;
        covariance[NORTH][NORTH] = square(WORST_DISTURBANCE_SIGMA);
        covariance[DISTURBANCE][DISTURBANCE] = square(QUIET_SIGMA);
        covariance[DRIFT][DRIFT] = square(DRIFT_SIGMA);
        covariance[TURN_SCALE][TURN_SCALE] = square(TURN_SCALE_SIGMA);
    }

    double heading() {
        return Pose.wrap(state[HEADING]);
    }

    /** Follows the map when someone turns it. */
    void turnFrame(double radians) {
        state[HEADING] += radians;
        state[NORTH] += radians;
    }

    /** Takes a step that odometry reported, and learns the odometry's bias. */
    void drive(Pose step, double compass) {
        couple(DRIFT, step.x());
        couple(TURN_SCALE, step.theta());
        covariance[DRIFT][DRIFT] += square(WANDER * DRIFT_SIGMA) * step.length();
        covariance[TURN_SCALE][TURN_SCALE] += square(WANDER * TURN_SCALE_SIGMA) * Math.abs(step.theta());
        covariance[HEADING][HEADING] +=
                square(WHEEL_SIGMA_PER_METRE) * step.length() + square(WHEEL_SIGMA_PER_RADIAN) * Math.abs(step.theta());
        advance(step, compass);
    }

    /** Takes a step that scan matching measured. */
    void follow(Pose step, double compass) {
        covariance[HEADING][HEADING] += square(MATCHED_SIGMA_PER_METRE) * (step.length() + Math.abs(step.theta()));
        advance(step, compass);
    }

    private void advance(Pose step, double compass) {
        state[HEADING] += step.theta();
        double kept = Math.exp(-step.length() / DISTURBANCE_METRES);
        // Disturbances are rare and strong, so one that has begun is expected to grow.
        double expected = square(QUIET_SIGMA) + 4 * square(state[DISTURBANCE]);
        state[DISTURBANCE] *= kept;
        for (int other = 0; other < STATES; other++) {
            covariance[DISTURBANCE][other] *= kept;
            covariance[other][DISTURBANCE] *= kept;
        }
        covariance[DISTURBANCE][DISTURBANCE] += expected * (1 - kept * kept);
        if (Double.isFinite(compass)) {
            read(compass);
        }
    }

    private void couple(int bias, double amount) {
        state[HEADING] += amount * state[bias];
        for (int other = 0; other < STATES; other++) {
            covariance[HEADING][other] += amount * covariance[bias][other];
        }
        for (int other = 0; other < STATES; other++) {
            covariance[other][HEADING] += amount * covariance[other][bias];
        }
    }

    private void read(double compass) {
        double surprise = Pose.wrap(compass - (state[HEADING] - state[NORTH] + state[DISTURBANCE]));
        double[] shared = new double[STATES];
        Arrays.setAll(shared, i -> covariance[i][HEADING] - covariance[i][NORTH] + covariance[i][DISTURBANCE]);
        double variance = shared[HEADING] - shared[NORTH] + shared[DISTURBANCE] + square(COMPASS_SIGMA);
        double excess = Math.max(0, square(surprise) / 9 - variance);
        covariance[DISTURBANCE][DISTURBANCE] += excess;
        shared[DISTURBANCE] += excess;
        variance += excess;
        for (int row = 0; row < STATES; row++) {
            state[row] += shared[row] / variance * surprise;
            for (int column = 0; column < STATES; column++) {
                covariance[row][column] -= shared[row] * shared[column] / variance;
            }
        }
    }

    private static double square(double value) {
        return value * value;
    }
}
