package org.cairn.filters.mount;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.filters.NormalEquations;

/**
 * Hand-eye calibration in the plane. If the frame that scans are given in stands at (m, ψ) on the base, a motion
 * (s, θ) of that frame and the base's translation o by odometry satisfy s = a·o + (e^(iθ) − 1)·b, in complex numbers,
 * with a = k·e^(−iψ) for an odometer's scale k, and b = e^(−iψ)·m. Driving shows a, and turning shows b.
 */
final class HandEye {
    /** What odometry and a match disagree by over one short motion. */
    private static final Covariance NOISE = Covariance.ofSigmas(0.03, 0.03, 0);

    /** A motion counts half at this χ², since odometry slips and matches fail. */
    private static final double HALF_WEIGHT_CHI2 = 4;

    private static final int REWEIGHTINGS = 6;

    /** The base's motion by odometry, and that of the scans' frame by a match. */
    record Motion(Pose odometry, Pose scanned, Covariance covariance) {}

    /**
     * The frame of the scans on the base.
     *
     * @param driven the metres of driving that agree with it
     * @param turned the radians of turning that do
     * @param share the share of all motions that do
     * @param turnShare the share of the turning that does
     */
    record Fit(
            Pose pose,
            double headingSigma,
            double positionSigma,
            double driven,
            double turned,
            double share,
            double turnShare) {}

    private HandEye() {}

    static Fit fit(List<Motion> motions) {
        double[] weights = new double[motions.size()];
        Arrays.fill(weights, 1);
        NormalEquations equations = equations(motions, weights);
        double[] x = equations.solve();
        for (int round = 0; round < REWEIGHTINGS; round++) {
            for (int i = 0; i < weights.length; i++) {
                weights[i] = 1 / (1 + chi2(motions.get(i), x) / HALF_WEIGHT_CHI2);
            }
            equations = equations(motions, weights);
            x = equations.solve();
        }
        double driven = 0;
        double turned = 0;
        double allTurned = 0;
        for (int i = 0; i < weights.length; i++) {
            driven += weights[i] * motions.get(i).odometry().length();
            turned += weights[i] > 0.5 ? Math.abs(motions.get(i).scanned().theta()) : 0;
            allTurned += Math.abs(motions.get(i).scanned().theta());
        }
        double scale = Math.hypot(x[0], x[1]);
        return new Fit(
                new Pose(0, 0, -Math.atan2(x[1], x[0])).compose(new Pose(x[2], x[3], 0)),
                Math.sqrt(Math.max(equations.variance(0), equations.variance(1))) / (scale * scale),
                Math.sqrt(Math.max(equations.variance(2), equations.variance(3))),
                driven,
                turned,
                DoubleStream.of(weights).average().orElse(0),
                turned / allTurned);
    }

    /** The radians by which the scans turned with the odometry, less those by which they turned against it. */
    static double turnAgreement(List<Motion> motions) {
        double sum = 0;
        for (Motion motion : motions) {
            double product = motion.odometry().theta() * motion.scanned().theta();
            sum += Math.signum(product)
                    * Math.min(
                            Math.abs(motion.odometry().theta()),
                            Math.abs(motion.scanned().theta()));
        }
        return sum;
    }

    private static NormalEquations equations(List<Motion> motions, double[] weights) {
        NormalEquations equations = new NormalEquations();
        for (int unknown = 0; unknown < 4; unknown++) {
            equations.addPrior(unknown, 0, 1);
        }
        for (int i = 0; i < weights.length; i++) {
            for (double[] row : whitened(motions.get(i))) {
                equations.add(weights[i], row[4], row);
            }
        }
        return equations;
    }

    private static double chi2(Motion motion, double[] x) {
        double sum = 0;
        for (double[] row : whitened(motion)) {
            double error = row[0] * x[0] + row[1] * x[1] + row[2] * x[2] + row[3] * x[3] - row[4];
            sum += error * error;
        }
        return sum;
    }

    /** A motion's two equations, each with its value last, scaled to independent errors of one. */
    private static double[][] whitened(Motion motion) {
        Pose s = motion.scanned();
        // Odometry that misjudges a turn misjudges the chord's direction by half as much.
        Pose o = new Pose(0, 0, Pose.wrap(s.theta() - motion.odometry().theta()) / 2).compose(motion.odometry());
        double cos = Math.cos(s.theta()) - 1;
        double sin = Math.sin(s.theta());
        double[] alongX = {o.x(), -o.y(), cos, -sin, s.x()};
        double[] alongY = {o.y(), o.x(), sin, cos, s.y()};
        Covariance c = motion.covariance().rotated(s.theta()).plus(NOISE);
        double lean = c.xy() / c.xx();
        for (int i = 0; i < alongX.length; i++) {
            alongY[i] = (alongY[i] - lean * alongX[i]) / Math.sqrt(c.yy() - lean * c.xy());
            alongX[i] /= Math.sqrt(c.xx());
        }
        return new double[][] {alongX, alongY};
    }
}
