package org.cairn.backends.cholesky;

import java.util.stream.IntStream;
import org.cairn.lib.graphs.GaussNewton;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.Subgraphs;

/**
 * Solves a neighbourhood of a disturbance with the rest of the graph held, and widens it for as long as that pays.
 * The strain of a long loop keeps falling until the whole loop is inside; that of a revisit stops falling at once.
 */
final class LocalSolver {
    static final int MAX_ITERATIONS = 20;
    static final double TOLERANCE = 1e-3;

    private static final int FIRST_REACH = 16;
    private static final int GROWTH = 4;

    /** Widening stops once it relieves less than this fraction of the strain that was left. */
    private static final double WORTHWHILE = 0.3;

    /** Strain counts as gone below this fraction of the mean cost of an edge. */
    private static final double NOISE = 1;

    private final Graph graph;
    private final Subgraphs subgraphs;

    LocalSolver(Graph graph) {
        this.graph = graph;
        subgraphs = new Subgraphs(graph);
    }

    /** Improves the graph's estimates, and returns the nodes that may have moved. */
    int[] relieve(Disturbance disturbance) {
        double strain = disturbance.chi2();
        for (int reach = FIRST_REACH; ; reach *= GROWTH) {
            if (2L * reach > graph.nodeCount()) {
                GaussNewton.solve(graph, MAX_ITERATIONS, TOLERANCE);
                return IntStream.range(0, graph.nodeCount()).toArray();
            }
            Subgraphs.Part part = subgraphs.around(disturbance.nodes(), reach);
            double before = part.graph().chi2();
            double after =
                    GaussNewton.solve(part.graph(), MAX_ITERATIONS, TOLERANCE).chi2();
            subgraphs.adopt(part);
            double relief = before - after;
            boolean enclosed = part.nodes().length == part.graph().nodeCount();
            double noise = NOISE * after / Math.max(1, part.graph().edgeCount());
            if (enclosed || (reach > FIRST_REACH && relief <= WORTHWHILE * Math.max(strain, 0) + noise)) {
                return part.nodes();
            }
            strain -= relief;
        }
    }
}
