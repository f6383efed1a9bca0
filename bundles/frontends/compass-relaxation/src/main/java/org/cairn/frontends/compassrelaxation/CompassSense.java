package org.cairn.frontends.compassrelaxation;

import java.util.function.Supplier;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;
import org.cairn.frontends.compassrelaxation.KalmanSmoother.Gradient;

/**
 * Dead reckoning by wheels and a filtered compass, in a frame that faces the compass's zero. It learns the wheels' biases
 * and the magnetic disturbance as it goes. A disturbance is plain only once the robot is through it, so marked poses
 * improve as it drives on.
 */
final class CompassSense {
    static final int IMPROVING_MARKS = 250;

    // The entries of the filter.
    static final int X = 0;
    static final int Y = 1;
    static final int HEADING = 2;
    private static final int SCALE = 3;
    private static final int TURN_PER_METRE = 4;
    private static final int TURN_PER_RADIAN = 5;
    private static final int DISTURBANCE = 6;
    private static final int SLIP_AHEAD = 7;
    private static final int OWN_ENTRIES = 8;

    // Of worn, soft or wrongly entered wheels.
    private static final double SCALE_SIGMA = 0.03;
    private static final double TURN_PER_METRE_SIGMA = 0.02;
    private static final double TURN_PER_RADIAN_SIGMA = 0.05;

    // The wheels' slip: over a metre in any direction, and ahead on top of that; in heading over a metre and a radian.
    private static final double SLIP_METRES = 0.006;
    private static final double SLIP_AHEAD_METRES = 0.01;
    private static final double SLIP_RADIANS = 0.007;
    private static final double TURNING_SLIP_RADIANS = 0.014;

    /** Of their variances, when scan matching has measured the step. */
    private static final double MATCHED_SHARE = 0.1;

    // The disturbance is a Gauss-Markov process along the path.
    private static final double DISTURBANCE_SIGMA = 0.04;
    private static final double DISTURBANCE_METRES = 2;
    private static final double METRES_PER_RADIAN = 0.1;

    private final KalmanSmoother state = new KalmanSmoother(OWN_ENTRIES + Walls.ENTRIES, HEADING + 1, IMPROVING_MARKS);
    private final Walls walls = new Walls(state, OWN_ENTRIES);
    private final CompassNoise noise = new CompassNoise();
    private double turned;

    /** Starts at the origin. The first heading is only a guess, which the first reading replaces. */
    CompassSense(double heading) {
        state.reset(HEADING, heading, 1);
        state.reset(SCALE, 1, square(SCALE_SIGMA));
        state.reset(TURN_PER_METRE, 0, square(TURN_PER_METRE_SIGMA));
        state.reset(TURN_PER_RADIAN, 0, square(TURN_PER_RADIAN_SIGMA));
        state.reset(DISTURBANCE, 0, square(DISTURBANCE_SIGMA));
    }

    Pose pose() {
        return new Pose(state.get(X), state.get(Y), state.get(HEADING));
    }

    /** True metres for each of the odometer's. */
    double scale() {
        return state.get(SCALE);
    }

    /** The pose now, as it will be known from then on. */
    Supplier<Pose> mark() {
        KalmanSmoother.Mark mark = state.mark();
        return () -> new Pose(mark.get(X), mark.get(Y), mark.get(HEADING));
    }

    /**
     * Takes a step.
     *
     * @param matched whether scan matching measured it, and not the wheels
     * @param compass the reading after it, or NaN
     */
    void advance(Pose step, boolean matched, double compass) {
        double slipShare = matched ? MATCHED_SHARE : 1;
        drive(step, slipShare * step.length());
        turn(step, slipShare);
        double kept = Math.exp(-(step.length() + METRES_PER_RADIAN * Math.abs(step.theta())) / DISTURBANCE_METRES);
        state.predict(
                DISTURBANCE,
                kept * state.get(DISTURBANCE),
                new Gradient(new int[] {DISTURBANCE}, kept),
                (1 - kept * kept) * square(DISTURBANCE_SIGMA));
        if (Double.isFinite(compass)) {
            read(compass);
        }
    }

    /** Takes the sonar's scan after that step. Standing still, it would only hear the same errors again. */
    void listen(Pose step, Scan scan) {
        if (!step.equals(Pose.IDENTITY)) {
            walls.listen(new Pose(scale() * step.x(), scale() * step.y(), unbiasedTurn(step)), scan);
        }
    }

    private void drive(Pose step, double slippingMetres) {
        double heading = state.get(HEADING);
        Pose moved = new Pose(0, 0, heading).compose(step);
        double scale = scale();
        double slip = square(SLIP_METRES) * slippingMetres;
        state.reset(SLIP_AHEAD, 0, square(SLIP_AHEAD_METRES) * slippingMetres);
        state.predict(
                X,
                state.get(X) + scale * moved.x(),
                new Gradient(
                        new int[] {X, HEADING, SCALE, SLIP_AHEAD}, 1, -scale * moved.y(), moved.x(), Math.cos(heading)),
                slip);
        state.predict(
                Y,
                state.get(Y) + scale * moved.y(),
                new Gradient(
                        new int[] {Y, HEADING, SCALE, SLIP_AHEAD}, 1, scale * moved.x(), moved.y(), Math.sin(heading)),
                slip);
    }

    private void turn(Pose step, double slipShare) {
        turned += step.theta();
        state.predict(
                HEADING,
                state.get(HEADING) + unbiasedTurn(step),
                new Gradient(new int[] {HEADING, TURN_PER_METRE, TURN_PER_RADIAN}, 1, step.x(), step.theta()),
                slipShare
                        * (square(SLIP_RADIANS) * step.length()
                                + square(TURNING_SLIP_RADIANS) * Math.abs(step.theta())));
    }

    private double unbiasedTurn(Pose step) {
        return step.theta() + state.get(TURN_PER_METRE) * step.x() + state.get(TURN_PER_RADIAN) * step.theta();
    }

    /** Beside a motor a reading may be anything, so the noise is taken to have Student's tails. */
    private void read(double compass) {
        noise.add(compass - turned);
        Gradient reading = new Gradient(new int[] {HEADING, DISTURBANCE}, 1, 1);
        double surprise = Pose.wrap(compass - state.get(HEADING) - state.get(DISTURBANCE));
        double chi2 = square(surprise) / (state.variance(reading) + noise.variance());
        state.update(reading, surprise, noise.variance() * (4 + chi2) / 5);
    }

    private static double square(double value) {
        return value * value;
    }
}
