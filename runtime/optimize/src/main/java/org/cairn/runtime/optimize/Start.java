package org.cairn.runtime.optimize;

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

    MapView of(MapView view) {
        if (this == FILE) {
            return view;
        }
        Problem problem = new Problem(view);
        Graph graph = problem.graph();
        if (this == AUTO && IntStream.range(0, graph.nodeCount()).anyMatch(graph::isPoint)) {
            return grown(view);
        }
        if (this == AUTO) {
            LinearStart.apply(graph);
        } else {
            OdometryStart.apply(graph, node -> graph.held(node) == Graph.POSE);
        }
        return view.apply(problem.proposal(), Optimization.AUTHOR);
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
