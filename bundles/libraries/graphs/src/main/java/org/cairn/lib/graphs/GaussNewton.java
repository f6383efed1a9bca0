package org.cairn.lib.graphs;

import org.cairn.api.geometry.Pose;

/**
 * Damped Gauss-Newton on a graph's estimates, which never raises χ².
 *
 * <p>A step that overshoots is shortened, and only if that fails is the matrix damped: damping stiffens the soft
 * bends that close a long loop. Convergence is tested with the last factor, which spares one factorisation.
 */
public final class GaussNewton {
    private static final int HALVINGS = 4;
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
        int iterations = 0;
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
            for (int node = 0; node < equations.held.length; node++) {
                move(node, fraction);
            }
            double reached = equations.descent(descent);
            if (reached < chi2) {
                chi2 = reached;
                return fraction;
            }
        }
        System.arraycopy(before, 0, poses, 0, before.length);
        equations.descent(descent);
        return 0;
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
