package org.cairn.lib.graphs.relaxation;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.GraphFeature;
import org.cairn.api.plugin.Solution;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.Problem;

/** The nonlinear estimate by relaxation (Frese et al., section V-D), whichever {@link Relaxer} solves the equations. */
public final class RelaxationBackend implements Backend {
    /** What it handles. */
    public static final Set<GraphFeature> FEATURES = Set.of(GraphFeature.FIXED_NODES, GraphFeature.PRIORS);

    /**
     * How hard to work.
     *
     * @param perKeyframe iterations for each new keyframe
     * @param perCheck iterations between two looks at χ² in a full solve
     * @param limit iterations in a full solve, unless the caller gives a limit
     * @param tolerance the share of the estimate's own expected error that a full solve may leave
     */
    public record Effort(int perKeyframe, int perCheck, int limit, double tolerance) {}

    private static final double RELINEARISED_SHARE = 0.05;
    /** An edge that a loop closure has turned this far does not wait for its turn to be relinearised. */
    private static final double STALE_RADIANS = 0.05;

    private static final int MOST_KEYFRAMES_PER_UPDATE = 8;
    /** Edges that are linearised at older estimates leave χ² a little off its least. */
    private static final double TOLERATED_RISE = 1.01;

    private static final int HALVINGS = 8;

    private final BiFunction<Graph, BlockRows, Relaxer> relaxers;
    private final Effort effort;
    private final Problem problem = new Problem(MapView.EMPTY);
    private Linearisation equations = new Linearisation(problem.graph());
    private Relaxer relaxer;
    private int nextToRelinearise;

    /** {@code relaxers} makes a solver for a graph and its matrix, both of which then grow. */
    public RelaxationBackend(BiFunction<Graph, BlockRows, Relaxer> relaxers, Effort effort) {
        this.relaxers = relaxers;
        this.effort = effort;
        relaxer = relaxers.apply(problem.graph(), equations.matrix());
    }

    @Override
    public void catchUp(MapView view) {
        follow(view);
        relaxer.follow(equations.refresh());
    }

    @Override
    public Proposal update(MapView view) {
        int added = view.nodeCount() - problem.view().nodeCount();
        int keyframes = Math.max(1, Math.min(MOST_KEYFRAMES_PER_UPDATE, added));
        int iterations = keyframes * effort.perKeyframe;
        follow(view);
        Graph graph = problem.graph();
        double[] start = estimates();
        double allowed = TOLERATED_RISE * graph.chi2();
        relineariseSome(keyframes * RELINEARISED_SHARE);
        equations.move(iterate(iterations), 1);
        if (!(graph.chi2() <= allowed)) {
            restore(start);
            relineariseSome(1);
            descend(iterate(iterations), start, allowed);
        }
        return problem.proposal();
    }

    @Override
    public Solution solve(MapView view, OptionalInt maxIterations) {
        follow(view);
        Graph graph = problem.graph();
        int limit = maxIterations.orElse(effort.limit);
        double[] best = estimates();
        double least = graph.chi2();
        double chi2 = least;
        StoppingRule rule = new StoppingRule(graph.nodeCount(), graph.edgeCount(), effort.tolerance, chi2);
        int iterations = 0;
        while (iterations < limit
                && !rule.converged()
                && Double.isFinite(chi2)
                && !Thread.currentThread().isInterrupted()) {
            int more = Math.min(effort.perCheck, limit - iterations);
            equations.move(iterate(more), 1);
            iterations += more;
            chi2 = graph.chi2();
            if (chi2 < least) {
                least = chi2;
                best = estimates();
            }
            relineariseSome(rule.check(chi2) ? 1 : 0);
        }
        restore(best);
        return new Solution(problem.proposal(), iterations, rule.converged());
    }

    private void follow(MapView view) {
        if (!problem.extend(view)) {
            equations = new Linearisation(problem.graph());
            relaxer = relaxers.apply(problem.graph(), equations.matrix());
        }
        equations.extend();
    }

    private double[] iterate(int iterations) {
        relaxer.follow(equations.refresh());
        return relaxer.iterate(equations.rightSide(), iterations);
    }

    /** Relinearises the next share of the edges in turn, and any that are stale. */
    private void relineariseSome(double share) {
        int edges = problem.graph().edgeCount();
        for (int left = (int) Math.ceil(Math.min(1, share) * edges); left > 0; left--) {
            nextToRelinearise = (nextToRelinearise + 1) % edges;
            equations.relinearise(nextToRelinearise);
        }
        for (int edge = 0; edge < edges; edge++) {
            if (equations.staleness(edge) > STALE_RADIANS) {
                equations.relinearise(edge);
            }
        }
    }

    /** Takes as much of a step as keeps χ² within what is allowed. */
    private void descend(double[] change, double[] start, double allowed) {
        for (int halvings = 0; halvings <= HALVINGS; halvings++) {
            equations.move(change, Math.scalb(1.0, -halvings));
            if (problem.graph().chi2() <= allowed) {
                return;
            }
            restore(start);
        }
    }

    private double[] estimates() {
        return Arrays.copyOf(problem.graph().poses(), 3 * problem.graph().nodeCount());
    }

    private void restore(double[] estimates) {
        System.arraycopy(estimates, 0, problem.graph().poses(), 0, estimates.length);
    }
}
