package org.cairn.backends.sqp;

import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.MapView;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.Problem;
import org.jspecify.annotations.Nullable;

/** A map's links and loops, kept in step with it. */
final class Network {
    private final Problem problem = new Problem(MapView.EMPTY);
    private Topology topology = newTopology();
    private @Nullable LoopSolver solver;

    Problem problem() {
        return problem;
    }

    Topology topology() {
        return topology;
    }

    /** Returns whether nodes and links were only appended. */
    boolean follow(MapView view) {
        boolean appended = problem.extend(view);
        if (!appended) {
            topology = newTopology();
        }
        topology.extend();
        solver = null;
        return appended;
    }

    /** The first link whose constraint has this id or a later one. */
    int firstLinkFrom(int constraintId) {
        int link = problem.graph().edgeCount();
        while (link > 0 && problem.constraintId(link - 1) >= constraintId) {
            link--;
        }
        return link;
    }

    /** Closes the loops. Constraints from {@code firstNew} on start from their measurements, and others as they are. */
    LoopSolver.Outcome solve(int firstNew, int maxIterations) {
        LoopSolver fresh = new LoopSolver(problem.graph(), topology, firstLinkFrom(firstNew));
        solver = fresh;
        return fresh.solve(maxIterations);
    }

    /** Puts the graph's estimates back to the map's. */
    void revert() {
        problem.revert();
        solver = null;
    }

    Optional<Covariance> covariance(int fromId, int toId) {
        Graph graph = problem.graph();
        int from = problem.index(fromId);
        int to = problem.index(toId);
        if (from == Problem.ABSENT || to == Problem.ABSENT || graph.component(from) != graph.component(to)) {
            return Optional.empty();
        }
        LoopSolver current = solver == null ? new LoopSolver(graph, topology, graph.edgeCount()) : solver;
        solver = current;
        return current.covariance(from, to);
    }

    private Topology newTopology() {
        return new Topology(
                problem.graph(), node -> problem.view().node(problem.id(node)).fixed());
    }
}
