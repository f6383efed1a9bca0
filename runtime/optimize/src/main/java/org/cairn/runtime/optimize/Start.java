package org.cairn.runtime.optimize;

import java.util.Locale;
import org.cairn.api.map.MapView;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.LinearStart;
import org.cairn.lib.graphs.OdometryStart;
import org.cairn.lib.graphs.Problem;

/** The estimates that the back-end begins with. */
enum Start {
    AUTO,
    FILE,
    ODOMETRY;

    MapView of(MapView view) {
        if (this == FILE) {
            return view;
        }
        Problem problem = new Problem(view);
        Graph graph = problem.graph();
        if (this == AUTO) {
            LinearStart.apply(graph);
        } else {
            OdometryStart.apply(graph, node -> graph.held(node) == Graph.POSE);
        }
        return view.apply(problem.proposal(), Optimization.AUTHOR);
    }

    /** As the command line spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
