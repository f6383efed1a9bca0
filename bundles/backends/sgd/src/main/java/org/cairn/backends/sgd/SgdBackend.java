package org.cairn.backends.sgd;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Solution;
import org.cairn.lib.graphs.EdgeTerms;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Runs the descent. A full solve starts every node at the highest learning rate. While the robot drives each node has a
 * rate of its own, which rises again when a strained edge's path runs through it, so that closing one loop does not
 * shake the rest of the map. Estimates that are worse than the map's are never proposed.
 */
final class SgdBackend implements Backend {
    private static final int MAX_ITERATIONS = 1024;
    private static final int FIRST_CHECK = 8;
    /** A solve ends when doubling its iterations changes χ² by less than this fraction. */
    private static final double TOLERANCE = 0.005;
    /** A χ² for each edge that is mere rounding. */
    private static final double NEGLIGIBLE = 1e-12;
    /** While the robot drives, no learning rate decays further than it does in this many iterations. */
    private static final int OLDEST = 100;

    private final SgdOptions options;
    private final ObjDoubleConsumer<String> report;
    private final Problem problem = new Problem(MapView.EMPTY);
    private @Nullable NodeReduction reduction;
    /** By node of the graph that the descent works on. */
    private int[] ages = {};

    SgdBackend(SgdOptions options, ObjDoubleConsumer<String> report) {
        this.options = options;
        this.report = report;
    }

    @Override
    public void catchUp(MapView view) {
        ages = new int[follow(view).nodeCount()];
        Arrays.fill(ages, OLDEST);
    }

    @Override
    public Proposal update(MapView view) {
        Graph graph = follow(view);
        double before = problem.graph().chi2();
        SpanningTree tree = new SpanningTree(graph);
        TreeDescent descent = new TreeDescent(graph, tree);
        ages = Arrays.copyOf(ages, graph.nodeCount());
        reheat(graph, tree);
        for (int iteration = 0; iteration < options.iterationsPerUpdate(); iteration++) {
            descent.iterate(ages);
        }
        descent.writePoses();
        return proposal(graph, before);
    }

    @Override
    public Solution solve(MapView view, OptionalInt maxIterations) {
        Graph graph = follow(view);
        double before = problem.graph().chi2();
        double floor = NEGLIGIBLE * graph.edgeCount();
        int limit = maxIterations.orElse(MAX_ITERATIONS);
        boolean settled = before <= floor;
        if (settled || limit == 0) {
            return new Solution(Proposal.NONE, 0, settled);
        }
        TreeDescent descent = start(graph);
        ages = new int[graph.nodeCount()];
        int iterations = 0;
        double checked = Double.POSITIVE_INFINITY;
        while (iterations < limit && !settled && !Thread.currentThread().isInterrupted()) {
            descent.iterate(ages);
            if (++iterations >= FIRST_CHECK && Integer.bitCount(iterations) == 1) {
                descent.writePoses();
                descent.precondition();
                double chi2 = graph.chi2();
                settled = Math.abs(checked - chi2) <= TOLERANCE * chi2 + floor;
                checked = chi2;
            }
        }
        descent.writePoses();
        Proposal proposal = proposal(graph, before);
        return new Solution(proposal, iterations, settled && isNearMinimum(problem.graph(), floor));
    }

    /**
     * Starts from the tree's own measurements where those cost less than the estimates. Tree paths are much shorter
     * than the drive, and drift of more than half a turn leaves twists in the map that no descent undoes.
     */
    private static TreeDescent start(Graph graph) {
        SpanningTree tree = new SpanningTree(graph);
        double[] estimates = graph.poses().clone();
        double chi2 = graph.chi2();
        tree.placeByMeasurements();
        if (!(graph.chi2() < chi2)) {
            System.arraycopy(estimates, 0, graph.poses(), 0, estimates.length);
        }
        return new TreeDescent(graph, tree);
    }

    /** Equation 25 ignores that a turning node swings its neighbours, so the descent can settle where turns would gain. */
    private static boolean isNearMinimum(Graph graph, double floor) {
        EdgeTerms terms = new EdgeTerms(graph);
        double[] descent = new double[3 * graph.nodeCount()];
        double[] curvature = new double[graph.nodeCount()];
        double[][] blocks = new double[3][9];
        double chi2 = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            chi2 += terms.evaluate(edge);
            terms.addDescent(graph.from(edge), graph.to(edge), descent);
            terms.hessian(blocks[0], blocks[1], blocks[2]);
            curvature[graph.to(edge)] += blocks[2][8];
            if (graph.from(edge) != Graph.WORLD) {
                curvature[graph.from(edge)] += blocks[0][8];
            }
        }
        double gain = IntStream.range(0, graph.nodeCount())
                .filter(node -> curvature[node] > 0 && (graph.held(node) & Graph.HEADING) == 0)
                .mapToDouble(node -> descent[3 * node + 2] * descent[3 * node + 2] / curvature[node])
                .sum();
        return gain <= TOLERANCE * chi2 + floor;
    }

    /** Returns the graph to work on: the map's, or its reduction. */
    private Graph follow(MapView view) {
        problem.extend(view);
        if (options.reductionRadiusMetres() == 0) {
            return problem.graph();
        }
        reduction = new NodeReduction(problem.graph(), options.reductionRadiusMetres());
        Graph reduced = reduction.reduced();
        report.accept("reduced_nodes", reduced.nodeCount());
        report.accept("reduced_edges", reduced.edgeCount());
        return reduced;
    }

    /** Raises the learning rate along each edge's path by as much as the edge costs more than is usual. */
    private void reheat(Graph graph, SpanningTree tree) {
        EdgeTerms terms = new EdgeTerms(graph);
        double[] costs = new double[graph.edgeCount()];
        Arrays.setAll(costs, terms::evaluate);
        double total = Arrays.stream(costs).sum();
        Arrays.setAll(ages, node -> Math.min(ages[node], OLDEST));
        for (int edge = 0; edge < costs.length; edge++) {
            double usual = (total - costs[edge]) / costs.length + NEGLIGIBLE;
            int age = (int) Math.min(OLDEST, 10 * OLDEST * usual / costs[edge]);
            if (costs[edge] > usual && age < OLDEST) {
                int[] ends = {tree.place(graph.from(edge)), tree.place(graph.to(edge))};
                int top = tree.commonAncestor(ends[0], ends[1]);
                for (int end : ends) {
                    for (int place = end; place != top; place = tree.parents[place]) {
                        ages[tree.nodes[place]] = Math.min(ages[tree.nodes[place]], age);
                    }
                }
            }
        }
    }

    private Proposal proposal(Graph solved, double chi2Before) {
        if (reduction != null) {
            reduction.expand(solved);
        }
        if (!(problem.graph().chi2() < chi2Before)) {
            problem.revert();
        }
        return problem.proposal();
    }
}
