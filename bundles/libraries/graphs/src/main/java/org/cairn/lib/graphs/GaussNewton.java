package org.cairn.lib.graphs;

import java.util.Arrays;
import org.cairn.api.geometry.Pose;

/**
 * Damped Gauss-Newton on a graph's estimates, which never raises χ².
 *
 * <p>A step that overshoots is shortened, and only if that fails is the matrix damped: damping stiffens the soft
 * bends that close a long loop. Convergence is tested with the last factor, which spares one factorisation.
 */
public final class GaussNewton {
    private static final int HALVINGS = 4;
    /** A step that had to be cut to less than this fraction is crawling. */
    private static final double CRAWL = 0.25;

    private static final int STEPS_PER_LEAP = 4;
    private static final int LEAPS = 3;
    private static final double FIRST_DAMPING = 1e-8;
    private static final double MAX_DAMPING = 1e8;
    /** A χ² for each edge that is mere rounding. */
    private static final double NEGLIGIBLE = 1e-14;

    /** How a solve ended. */
    public record Outcome(int iterations, boolean converged, double chi2) {}

    private final NormalEquations equations;
    private final double[] poses;
    private final double[] before;
    private final double[] descent;
    private final double[] step;
    private double chi2;
    private double damping;
    private int iterations;

    /**
     * Moves the graph's estimates to a minimum, on the calling thread.
     *
     * @param tolerance the solve has converged when a further step promises less than this fraction of χ²
     */
    public static Outcome solve(Graph graph, int maxIterations, double tolerance) {
        return solve(new NormalEquations(graph, 1), maxIterations, tolerance);
    }

    /** The same, on as many threads as the equations use. */
    public static Outcome solve(NormalEquations equations, int maxIterations, double tolerance) {
        return new GaussNewton(equations).run(maxIterations, tolerance);
    }

    private GaussNewton(NormalEquations equations) {
        this.equations = equations;
        poses = equations.graph.poses();
        before = new double[3 * equations.held.length];
        descent = new double[before.length];
        step = new double[before.length];
    }

    private Outcome run(int maxIterations, double tolerance) {
        chi2 = equations.descent(descent);
        double floor = NEGLIGIBLE * equations.graph.edgeCount();
        boolean reusable = false;
        int leaps = 0;
        while (chi2 > floor && damping < MAX_DAMPING && !Thread.currentThread().isInterrupted()) {
            double enough = tolerance * chi2 + floor;
            if (reusable && planStep() <= enough) {
                return new Outcome(iterations, true, chi2);
            }
            if (!equations.factor(damping)) {
                break;
            }
            boolean settled = planStep() <= enough;
            if (settled || iterations == maxIterations) {
                return new Outcome(iterations, settled && damping < 1, chi2);
            }
            iterations++;
            double taken = takeStep();
            if (taken < CRAWL && leaps++ < LEAPS && leap(maxIterations)) {
                reusable = false;
                damping = 0;
                continue;
            }
            reusable = taken == 1 && damping == 0;
            if (taken > 0) {
                damping = damping > FIRST_DAMPING ? damping / 10 : 0;
            } else {
                damping = Math.max(FIRST_DAMPING, 30 * damping);
            }
        }
        return new Outcome(iterations, chi2 <= floor, chi2);
    }

    /** Solves for the step, and returns the fall in χ² that it promises. */
    private double planStep() {
        System.arraycopy(descent, 0, step, 0, step.length);
        equations.solve(step);
        double gain = 0;
        for (int at = 0; at < step.length; at++) {
            gain += descent[at] * step[at];
        }
        return gain;
    }

    /** Returns the fraction of the step that lowered χ², or 0 with the estimates as they were. */
    private double takeStep() {
        System.arraycopy(poses, 0, before, 0, before.length);
        double fraction = 1;
        for (int attempt = 0; attempt <= HALVINGS; attempt++, fraction /= 2) {
            double reached = moveBy(fraction);
            if (reached < chi2) {
                chi2 = reached;
                return fraction;
            }
        }
        returnTo(before);
        return 0;
    }

    /**
     * Takes a few full steps, and keeps them only if they end lower. A very stiff link makes a narrow, curved valley:
     * any useful step climbs its side, and the next one comes down again much further along.
     */
    private boolean leap(int maxIterations) {
        double[] start = Arrays.copyOf(poses, before.length);
        for (int taken = 0; taken < STEPS_PER_LEAP && iterations < maxIterations && equations.factor(0); taken++) {
            iterations++;
            planStep();
            System.arraycopy(poses, 0, before, 0, before.length);
            double reached = moveBy(1);
            if (reached < chi2) {
                chi2 = reached;
                return true;
            }
        }
        returnTo(start);
        return false;
    }

    /** Moves from the estimates before the step, and returns χ². */
    private double moveBy(double fraction) {
        for (int node = 0; node < equations.held.length; node++) {
            move(node, fraction);
        }
        return equations.descent(descent);
    }

    private void returnTo(double[] estimates) {
        System.arraycopy(estimates, 0, poses, 0, estimates.length);
        equations.descent(descent);
    }

    private void move(int node, double fraction) {
        int at = 3 * node;
        int held = equations.held[node];
        if ((held & Graph.POSITION) == 0) {
            poses[at] = before[at] + fraction * step[at];
            poses[at + 1] = before[at + 1] + fraction * step[at + 1];
        }
        if ((held & Graph.HEADING) == 0) {
            poses[at + 2] = Pose.wrap(before[at + 2] + fraction * step[at + 2]);
        }
    }
}
