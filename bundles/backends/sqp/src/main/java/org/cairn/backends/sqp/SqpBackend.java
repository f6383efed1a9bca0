package org.cairn.backends.sqp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Solution;
import org.cairn.lib.graphs.EdgeTerms;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.Problem;

/** Imposes the loop constraints whenever a link is strained, and disables new closures that fail their test. */
final class SqpBackend implements Backend {
    private static final int MAX_ITERATIONS = 100;
    private static final int ITERATIONS_PER_UPDATE = 10;
    /** The cost that rounding leaves on a link whose new node was placed by it. */
    private static final double SLACK = 1e-9;
    /** Two solves that end this close, as a fraction of χ², have found the same minimum. */
    private static final double SAME_MINIMUM = 1e-5;

    private final double gateSigmas;
    private final Consumer<String> warnings;
    private final Network network = new Network();
    private final Problem problem = network.problem();
    /** χ² as the last solve left it; if the old links cost anything else, someone has changed them or their nodes. */
    private double settled;

    SqpBackend(SqpOptions options, Consumer<String> warnings) {
        gateSigmas = options.gateSigmas();
        this.warnings = warnings;
    }

    @Override
    public void catchUp(MapView view) {
        network.follow(view);
    }

    @Override
    public Proposal update(MapView view) {
        int firstNew = problem.view().constraintLimit();
        boolean appended = network.follow(view);
        double before = problem.graph().chi2();
        if (appended && Math.abs(before - settled) <= SLACK * (1 + settled)) {
            return Proposal.NONE;
        }
        double known = Math.max(0, before - costFrom(network.firstLinkFrom(firstNew)));
        ClosureGate gate = new ClosureGate(network, firstNew, known, gateSigmas);
        List<Integer> rejected =
                gate.rejected(network.solve(firstNew, ITERATIONS_PER_UPDATE).distance() - known);
        if (!rejected.isEmpty()) {
            network.follow(ClosureGate.without(view, rejected));
            network.solve(firstNew, ITERATIONS_PER_UPDATE);
        }
        keepIfBelow(before);
        MapView solved = problem.view().apply(problem.proposal(), "sqp");
        Proposal.Builder proposal = Proposal.on(view);
        for (int node : solved.since(view).estimates()) {
            proposal.move(node, solved.estimate(node));
        }
        for (int id : rejected) {
            proposal.setEnabled(id, false);
            warnings.accept("loop closure " + id + " between keyframes "
                    + view.constraint(id).measurement().nodes()
                    + " would bend its loop further than the links allow, and was disabled");
        }
        return proposal.build();
    }

    /**
     * Starts from the measurements, which a poor estimate cannot lead astray. If the map's estimates are better than
     * what that finds, it goes on from them.
     */
    @Override
    public Solution solve(MapView view, OptionalInt maxIterations) {
        network.follow(view);
        int limit = maxIterations.orElse(MAX_ITERATIONS);
        double before = problem.graph().chi2();
        LoopSolver.Outcome outcome = network.solve(0, limit);
        int iterations = outcome.iterations();
        if (!(problem.graph().chi2() <= before * (1 + SAME_MINIMUM) + SLACK)) {
            network.revert();
            outcome = network.solve(view.constraintLimit(), limit - iterations);
            iterations += outcome.iterations();
        }
        keepIfBelow(before);
        return new Solution(problem.proposal(), iterations, outcome.converged());
    }

    @Override
    public Optional<Covariance> marginal(int from, int to) {
        return network.covariance(from, to);
    }

    private void keepIfBelow(double chi2) {
        if (!(problem.graph().chi2() <= chi2)) {
            network.revert();
        }
        settled = problem.graph().chi2();
    }

    private double costFrom(int firstLink) {
        Graph graph = problem.graph();
        EdgeTerms terms = new EdgeTerms(graph);
        double sum = 0;
        for (int link = firstLink; link < graph.edgeCount(); link++) {
            sum += terms.evaluate(link);
        }
        return sum;
    }
}
