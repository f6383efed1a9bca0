package org.cairn.filters.timing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;
import org.cairn.filters.NormalEquations;
import org.cairn.filters.Scans;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.Neighbours;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;

/**
 * Aligns a sweep with a surface and finds how far the robot turned during it, with no word on the beams' times.
 * Continuous-time ICP (Dellenbach et al., "CT-ICP: Real-time Elastic LiDAR Odometry with Loop Closure"), in the plane
 * and with the translation during the sweep given.
 */
final class SweepMatcher {
    private static final int MIN_POINTS = 30;
    private static final int MAX_POINTS = 150;
    private static final int MAX_ITERATIONS = 16;
    private static final double MIN_WEIGHT = 0.05;
    private static final double OUTLIER_METRES = 0.05;
    private static final double POINT_SIGMA_METRES = 0.03;
    private static final double SETTLED = 0.001;

    /** How far off a guess may be, which is also how wide the robust kernel starts. */
    private static final double GUESS_METRES = 0.08;

    private static final double GUESS_RADIANS = 0.1;
    private static final double NARROWING = 0.6;
    private static final double STEADY_RADIANS = 0.003;

    private final PointCloud cloud;
    private final int[] points;

    /** For each point, where in the sweep it is: from -0.5 at the first beam to 0.5 at the last. */
    private final double[] phases;

    /**
     * A sweep in a surface's frame.
     *
     * @param middle the base at the middle beam
     * @param across its motion from the first beam to the last, along its axes at the middle one
     * @param turnSigma how well the scan shows the turn in {@code across}
     * @param score the share of the points that fit
     */
    record Fit(Pose middle, Pose across, double turnSigma, double score) {}

    SweepMatcher(Scan scan) {
        cloud = PointCloud.of(Sweeps.instant(scan), CloudCache.SPACING_METRES);
        int[] usable = IntStream.range(0, cloud.size())
                .filter(point -> cloud.weight(point) > MIN_WEIGHT)
                .toArray();
        points = new int[Math.min(usable.length, MAX_POINTS)];
        phases = new double[points.length];
        Fan fan = Scans.fan(scan);
        double span = fan.step() * (fan.count() - 1);
        for (int i = 0; i < points.length; i++) {
            int point = usable[(int) ((long) i * usable.length / points.length)];
            double angle = Math.atan2(
                    cloud.y(point) - fan.mount().y(),
                    cloud.x(point) - fan.mount().x());
            double phase = Pose.wrap(angle - fan.angle(0) - span / 2) / span;
            // The two ends of a full circle meet, and only the points' order tells them apart.
            phases[i] = Math.abs(phase) > 0.49 && (i == 0 || i == points.length - 1) && span > 6
                    ? (i == 0 ? -0.5 : 0.5)
                    : phase;
            points[i] = point;
        }
    }

    /** With fewer points a sweep can be bent to fit anything. */
    boolean hasEnoughPoints() {
        return points.length >= MIN_POINTS;
    }

    /**
     * What is expected of the turn during a sweep: {@code ratio} times the turn since the sweep before. That keeps a
     * reference straight whose sweeps say little themselves.
     *
     * @param heading the base's in the middle of the sweep before
     * @param lastTurn the turn that led up to that
     * @param doubt the standard deviation of the ratio
     */
    record Expectation(double heading, double lastTurn, double ratio, double doubt) {
        void addTo(NormalEquations equations, double newHeading, double sweepTurn) {
            double turn = Pose.wrap(newHeading - heading);
            double sigma = STEADY_RADIANS
                    + doubt * Math.max(Math.abs(turn), Math.abs(lastTurn))
                    + Math.abs(ratio * (turn - lastTurn));
            equations.add(1 / (sigma * sigma), ratio * turn - sweepTurn, 0, 0, -ratio, 1);
        }
    }

    Fit match(Surface surface, Pose guess, Pose across, Expectation expectation) {
        double[] state = {guess.x(), guess.y(), guess.theta(), across.theta()};
        double[] prior = state.clone();
        double[] sigmas = {GUESS_METRES, GUESS_METRES, GUESS_RADIANS, 1};
        Pose drift = new Pose(0, 0, guess.theta()).compose(across);
        int[] patches = new int[points.length];
        Arrays.fill(patches, Neighbours.NONE);
        double width = 1;
        double score = 0;
        double variance = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            NormalEquations equations = new NormalEquations();
            for (int unknown = 0; unknown < state.length; unknown++) {
                equations.addPrior(unknown, prior[unknown] - state[unknown], sigmas[unknown]);
            }
            expectation.addTo(equations, state[2], state[3]);
            score = 0;
            for (int i = 0; i < points.length; i++) {
                score += addPoint(i, surface, patches, state, drift, width, equations) / points.length;
            }
            double[] step = equations.solve();
            variance = equations.variance(3);
            Arrays.setAll(state, unknown -> state[unknown] + step[unknown]);
            double stride = (Math.abs(step[0]) + Math.abs(step[1])) / 5 + Math.abs(step[2]) + Math.abs(step[3]) / 2;
            if (stride < SETTLED && width < 0.05) {
                break;
            }
            width *= stride < width * GUESS_RADIANS / 10 ? NARROWING * NARROWING * NARROWING : NARROWING;
        }
        return new Fit(
                new Pose(state[0], state[1], state[2]),
                new Pose(across.x(), across.y(), state[3]),
                Math.sqrt(variance),
                score);
    }

    /** Adds a point's distance from its patch under a Geman-McClure kernel, and returns how well it fits. */
    private double addPoint(
            int i,
            Surface surface,
            int[] patches,
            double[] state,
            Pose drift,
            double width,
            NormalEquations equations) {
        int point = points[i];
        double heading = state[2] + phases[i] * state[3];
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        double armX = cos * cloud.x(point) - sin * cloud.y(point);
        double armY = sin * cloud.x(point) + cos * cloud.y(point);
        double x = state[0] + phases[i] * drift.x() + armX;
        double y = state[1] + phases[i] * drift.y() + armY;
        double slack = width * (GUESS_METRES + GUESS_RADIANS * Math.sqrt(armX * armX + armY * armY));
        PointCloud walls = surface.patches();
        int patch = patches[i];
        if (patch == Neighbours.NONE || Math.abs(walls.x(patch) - x) + Math.abs(walls.y(patch) - y) > 0.15) {
            double facingX = cos * cloud.normalX(point) - sin * cloud.normalY(point);
            double facingY = sin * cloud.normalX(point) + cos * cloud.normalY(point);
            patch = surface.neighbours().nearestFacing(x, y, facingX, facingY, 0.12);
            if (patch == Neighbours.NONE) {
                patch = surface.neighbours().nearestFacing(x, y, facingX, facingY, Math.min(1, 0.3 + 1.5 * slack));
            }
            patches[i] = patch;
        }
        if (patch == Neighbours.NONE) {
            return 0;
        }
        double nx = walls.normalX(patch);
        double ny = walls.normalY(patch);
        double residual = nx * (x - walls.x(patch)) + ny * (y - walls.y(patch));
        double kernel = 2 * (OUTLIER_METRES * OUTLIER_METRES + slack * slack);
        double fit = kernel / (kernel + residual * residual);
        double lever = ny * armX - nx * armY;
        double quality = Math.sqrt(cloud.weight(point) * walls.weight(patch));
        equations.add(
                fit * fit * quality / (POINT_SIGMA_METRES * POINT_SIGMA_METRES),
                -residual,
                nx,
                ny,
                lever,
                phases[i] * lever);
        return fit * fit;
    }
}
