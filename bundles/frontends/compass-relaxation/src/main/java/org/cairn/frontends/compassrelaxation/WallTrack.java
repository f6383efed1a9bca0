package org.cairn.frontends.compassrelaxation;

import java.util.Optional;
import org.cairn.api.geometry.Pose;

/**
 * The echoes of one flat wall. The nearest echo is the perpendicular distance d, so d = c − a·u − b·v, where the
 * odometer puts the robot u towards the wall and v along it. True metres for each of the odometer's are then |(a, b)|,
 * at whatever angle the robot drives.
 */
final class WallTrack {
    private static final double SAME_WALL_METRES = 0.12;
    private static final double LOST_METRES = 0.5;
    private static final double LONGEST_METRES = 6;
    private static final int LEAST_ECHOES = 8;
    private static final double LEAST_SPREAD_METRES = 0.22;

    /** Further off, a cone is so wide that what answers may be a corner well beside its axis. */
    private static final double NEAR_METRES = 2;

    /** No wall is quite flat. */
    private static final double WALL_SIGMA = 0.003;

    private static final double LEAST_RANGE_SIGMA = 0.005;

    /** Of the wheels over a metre, which a short approach cannot tell from their scale. */
    private static final double SLIP_SIGMA = 0.02;

    /** The odometer's scale less one. */
    record Estimate(double excess, double variance) {}

    /** Where the first echo was heard, facing along its beam. */
    private final Pose frame;

    private final double cone;
    private final double firstDriven;
    private double lastDriven;
    private Pose last = Pose.IDENTITY;
    private double lastDistance;
    private double nearest = Double.POSITIVE_INFINITY;

    /** The beams that have had its nearest echo, and the sum of their directions. */
    private int votes;

    private double directions;

    /** Sums of the products of 1, u, v and d. */
    private final double[][] sums = new double[4][4];

    WallTrack(Pose beam, double distance, double cone, double driven) {
        frame = beam;
        this.cone = cone;
        firstDriven = driven;
        lastDriven = driven;
        lastDistance = distance;
    }

    /** {@code beam} is the robot's position and the beam's direction. */
    boolean explains(Pose beam, double distance) {
        Pose at = frame.between(beam);
        return Math.abs(at.theta() - directions / Math.max(1, votes)) <= 1.2 * cone
                && Math.abs(distance + at.x() - lastDistance - last.x()) < SAME_WALL_METRES;
    }

    /** Takes the direction of a beam that had its nearest echo, and returns that of its normal. */
    double vote(double direction) {
        directions += Pose.wrap(direction - frame.theta());
        return frame.theta() + directions / ++votes;
    }

    void add(Pose beam, double distance, double driven) {
        last = frame.between(beam);
        lastDistance = distance;
        nearest = Math.min(nearest, distance);
        lastDriven = driven;

        double[] terms = {1, last.x(), last.y(), distance};
        for (int i = 0; i < terms.length; i++) {
            for (int j = 0; j < terms.length; j++) {
                sums[i][j] += terms[i] * terms[j];
            }
        }
    }

    boolean hasEnded(double driven) {
        return driven - lastDriven > LOST_METRES || driven - firstDriven > LONGEST_METRES;
    }

    /** Least squares for a and b. A straight path shows only one of them, and the beams' directions give the other. */
    Optional<Estimate> estimate() {
        double count = sums[0][0];
        double uu = spread(1, 1);
        if (count < LEAST_ECHOES || nearest > NEAR_METRES || uu / count < LEAST_SPREAD_METRES * LEAST_SPREAD_METRES) {
            return Optional.empty();
        }
        double uv = spread(1, 2);
        double ud = spread(1, 3);
        // What is left of v and d once u has been taken out.
        double vv = spread(2, 2) - uv * uv / uu;
        double vd = spread(2, 3) - uv * ud / uu;
        double dd = spread(3, 3) - ud * ud / uu;
        double scatter = dd - vd * vd / (vv + 1e-4);
        double slip = SLIP_SIGMA * SLIP_SIGMA * Math.sqrt(uu / count);
        double rangeVariance = Math.max(LEAST_RANGE_SIGMA * LEAST_RANGE_SIGMA, scatter / (count - 3));
        double noise = rangeVariance + count * slip / 12;
        double priorVariance = cone * cone / 12;
        double varianceB = 1 / (vv / noise + 1 / priorVariance);
        double b = varianceB * (-vd / noise + Math.sin(directions / Math.max(1, votes)) / priorVariance);
        double a = -(ud + b * uv) / uu;
        double lever = b - a * uv / uu;
        double variance = rangeVariance / uu
                + SLIP_SIGMA * SLIP_SIGMA / Math.sqrt(12 * uu / count)
                + lever * lever * varianceB
                + varianceB * varianceB / 2
                + WALL_SIGMA * WALL_SIGMA;
        return Optional.of(new Estimate(Math.hypot(a, b) - 1, variance));
    }

    private double spread(int i, int j) {
        return sums[i][j] - sums[0][i] * sums[0][j] / sums[0][0];
    }
}
