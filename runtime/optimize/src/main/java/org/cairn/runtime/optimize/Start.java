package org.cairn.runtime.optimize;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.lib.graphs.GaussNewton;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.LinearStart;
import org.cairn.lib.graphs.OdometryStart;
import org.cairn.lib.graphs.Problem;

/** The estimates that the back-end begins with. */
enum Start {
    AUTO,
    FILE,
    ODOMETRY;

    private static final int STAGES = 40;

    /** One start, or two where the file's own estimates are better than the computed ones and might be lost. */
    List<MapView> of(MapView view) {
        if (this == FILE) {
            return List.of(view);
        }
        Problem problem = new Problem(view);
        Graph graph = problem.graph();
        if (this == ODOMETRY) {
            OdometryStart.apply(graph, node -> graph.held(node) == Graph.POSE);
            return List.of(view.apply(problem.proposal(), Optimization.AUTHOR));
        }
        if (IntStream.range(0, graph.nodeCount()).anyMatch(graph::isPoint)) {
            MapView grown = grown(view);
            return costsLess(view, grown.chi2()) ? List.of(grown, view) : List.of(grown);
        }
        LinearStart.apply(graph);
        MapView linear = view.apply(problem.proposal(), Optimization.AUTHOR);
        return costsLess(view, graph.chi2()) ? List.of(linear, view) : List.of(linear);
    }

    /** Goes from the end, where closures are, so that raw odometry is ruled out after a few edges. */
    private static boolean costsLess(MapView view, double chi2) {
        double sum = 0;
        for (int id = view.constraintLimit() - 1; id >= 0 && sum < chi2; id--) {
            if (view.hasConstraint(id) && view.constraint(id).enabled()) {
                sum += view.constraint(id).measurement().chi2(view::estimate);
            }
        }
        return sum < chi2;
    }

    /** Loops that only landmarks close say nothing to the linear solve of headings, so they are closed in stages. */
    private static MapView grown(MapView view) {
        int posesPerStage = 1 + view.nodeCount() / STAGES;
        AtomicInteger poses = new AtomicInteger();
        Replay replay = new Replay(view);
        return replay.withEstimatesOf(replay.feed(part -> {
            if (poses.incrementAndGet() % posesPerStage != 0) {
                return Proposal.NONE;
            }
            Problem problem = new Problem(part);
            GaussNewton.solve(problem.graph(), 10, 1e-2);
            return problem.proposal();
        }));
    }

    /** As the command line spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
