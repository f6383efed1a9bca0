package org.cairn.backends.cholesky;

import java.util.Optional;
import java.util.OptionalInt;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Solution;
import org.cairn.lib.graphs.GaussNewton;
import org.cairn.lib.graphs.NormalEquations;
import org.cairn.lib.graphs.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Solves the whole graph on request. While the robot drives it solves only as far around what is new as the strain
 * reaches, and the whole graph at intervals that grow with it, so that a run costs time in proportion to its length.
 */
final class CholeskyBackend implements Backend {
    private static final int MAX_ITERATIONS = 100;

    /** The whole graph is solved once one edge in this many has been dealt with only locally. */
    private static final int EDGES_PER_LOCAL_EDGE = 32;

    private final double tolerance;
    private final int threads;
    private final Problem problem = new Problem(MapView.EMPTY);
    private final Marginals marginals = new Marginals(problem);
    private LocalSolver local = new LocalSolver(problem.graph());
    private int localEdges;
    /** The analysis of the whole graph that catching up made, until it is used or out of date. */
    private @Nullable NormalEquations prepared;

    CholeskyBackend(double tolerance, int threads) {
        this.threads = threads;
        this.tolerance = tolerance;
    }

    @Override
    public void catchUp(MapView view) {
        follow(view);
        prepared = new NormalEquations(problem.graph(), threads);
        // What others left unsolved waits for the first update.
        localEdges = Integer.MAX_VALUE / 2;
    }

    @Override
    public Proposal update(MapView view) {
        MapView before = problem.view();
        follow(view);
        Disturbance disturbance = Disturbance.between(before, problem);
        localEdges += disturbance.strainedConstraints();
        if ((long) localEdges * EDGES_PER_LOCAL_EDGE > problem.graph().edgeCount()) {
            localEdges = 0;
            GaussNewton.solve(equations(1), LocalSolver.MAX_ITERATIONS, LocalSolver.TOLERANCE);
            return problem.proposal();
        }
        return disturbance.strainedConstraints() == 0 ? Proposal.NONE : problem.proposal(local.relieve(disturbance));
    }

    @Override
    public Solution solve(MapView view, OptionalInt maxIterations) {
        follow(view);
        localEdges = 0;
        marginals.expire();
        GaussNewton.Outcome outcome =
                GaussNewton.solve(equations(threads), maxIterations.orElse(MAX_ITERATIONS), tolerance);
        return new Solution(problem.proposal(), outcome.iterations(), outcome.converged());
    }

    @Override
    public Optional<Covariance> marginal(int from, int to) {
        return marginals.between(from, to);
    }

    private NormalEquations equations(int threadLimit) {
        NormalEquations ready = prepared;
        prepared = null;
        return ready != null ? ready : new NormalEquations(problem.graph(), threadLimit);
    }

    private void follow(MapView view) {
        int size = problem.graph().nodeCount() + problem.graph().edgeCount();
        boolean appended = problem.extend(view);
        if (!appended) {
            local = new LocalSolver(problem.graph());
        }
        if (!appended || size != problem.graph().nodeCount() + problem.graph().edgeCount()) {
            prepared = null;
        }
    }
}
