package org.cairn.backends.sgd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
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

    /** An update leaves the nodes of a place behind by less than this, or its cost would follow their number. */
    private static final double LAG_METRES = 0.01;

    private static final double LAG_RADIANS = 0.002;

    private final SgdOptions options;
    private final ObjDoubleConsumer<String> report;
    private final Problem problem = new Problem(MapView.EMPTY);
    private @Nullable NodeReduction reduction;
    /** The nodes that were tied since the last proposal. */
    private final List<Integer> newlyTied = new ArrayList<>();
    /** By node of the map's graph. */
    private int[] ages = {};

    SgdBackend(SgdOptions options, ObjDoubleConsumer<String> report) {
        this.options = options;
        this.report = report;
    }

    @Override
    public void catchUp(MapView view) {
        follow(view);
        ages = new int[problem.graph().nodeCount()];
        Arrays.fill(ages, OLDEST);
    }

    @Override
    public Proposal update(MapView view) {
        Graph graph = follow(view);
        int[] nodes = nodes();
        double before = graph.chi2();
        SpanningTree tree = new SpanningTree(graph);
        TreeDescent descent = new TreeDescent(graph, tree);
        if (ages.length < problem.graph().nodeCount()) {
            ages = Arrays.copyOf(ages, 2 * problem.graph().nodeCount());
        }
        int[] working =
                Arrays.stream(nodes).map(node -> Math.min(ages[node], OLDEST)).toArray();
        reheat(graph, tree, working);
        for (int iteration = 0; iteration < options.iterationsPerUpdate(); iteration++) {
            descent.iterate(working);
        }
        descent.writePoses();
        for (int i = 0; i < nodes.length; i++) {
            ages[nodes[i]] = working[i];
        }
        if (!(graph.chi2() < before)) {
            Arrays.stream(nodes).forEach(node -> problem.graph().setPose(node, view.estimate(problem.id(node))));
            return Proposal.NONE;
        }
        return problem.proposal(expand(graph, nodes, false));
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
        int[] working = new int[graph.nodeCount()];
        int iterations = 0;
        double checked = Double.POSITIVE_INFINITY;
        while (iterations < limit && !settled && !Thread.currentThread().isInterrupted()) {
            descent.iterate(working);
            if (++iterations >= FIRST_CHECK && Integer.bitCount(iterations) == 1) {
                descent.writePoses();
                descent.precondition();
                double chi2 = graph.chi2();
                settled = Math.abs(checked - chi2) <= TOLERANCE * chi2 + floor;
                checked = chi2;
            }
        }
        descent.writePoses();
        ages = new int[problem.graph().nodeCount()];
        Arrays.fill(ages, iterations);
        expand(graph, nodes(), true);
        if (!(problem.graph().chi2() < before)) {
            problem.revert();
        }
        return new Solution(problem.proposal(), iterations, settled && isNearMinimum(problem.graph(), floor));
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
        boolean appended = problem.extend(view);
        if (options.reductionRadiusMetres() == 0) {
            return problem.graph();
        }
        if (reduction == null || !appended) {
            reduction = new NodeReduction(problem.graph(), options.reductionRadiusMetres());
            newlyTied.clear();
        }
        newlyTied.addAll(reduction.extend());
        Graph reduced = reduction.reduced();
        report.accept("reduced_nodes", reduced.nodeCount());
        report.accept("reduced_edges", reduced.edgeCount());
        return reduced;
    }

    /** Raises the learning rate along each edge's path by as much as the edge costs more than is usual. */
    private static void reheat(Graph graph, SpanningTree tree, int[] ages) {
        EdgeTerms terms = new EdgeTerms(graph);
        double[] costs = new double[graph.edgeCount()];
        Arrays.setAll(costs, terms::evaluate);
        double total = Arrays.stream(costs).sum();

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

    /** For each node of the graph that the descent works on, that of the map's graph. */
    private int[] nodes() {
        return reduction == null
                ? IntStream.range(0, problem.graph().nodeCount()).toArray()
                : reduction.places();
    }

    /** Sets the estimates of the map's graph from those of the solved one, and returns the nodes that it set. */
    private int[] expand(Graph solved, int[] places, boolean everyNode) {
        if (reduction == null) {
            return places;
        }
        Graph full = problem.graph();
        List<Integer> members = new ArrayList<>(newlyTied);
        newlyTied.clear();
        for (int i = 0; i < places.length; i++) {
            full.setPose(places[i], solved.pose(i));
            List<Integer> tied = reduction.members(places[i]);
            if (!tied.isEmpty() && (everyNode || lags(full.pose(tied.get(0)), reduction.tiedPose(tied.get(0))))) {
                members.addAll(tied);
            }
        }
        for (int node : members) {
            full.setPose(node, reduction.tiedPose(node));
        }
        return IntStream.concat(
                        Arrays.stream(places),
                        members.stream().mapToInt(Integer::intValue).distinct())
                .toArray();
    }

    private static boolean lags(Pose shown, Pose tied) {
        return shown.distanceTo(tied) > LAG_METRES || Math.abs(Pose.wrap(shown.theta() - tied.theta())) > LAG_RADIANS;
    }
}
