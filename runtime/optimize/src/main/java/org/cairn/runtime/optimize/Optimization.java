package org.cairn.runtime.optimize;

import java.util.OptionalInt;
import java.util.function.Function;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Solution;

/**
 * Everything between reading a graph and writing it.
 *
 * @param backends opens a new back-end for a graph
 */
record Optimization(
        Function<MapView, Backend> backends, Start start, OptionalInt iterations, boolean robust, boolean incremental) {
    static final String AUTHOR = "optimize";

    /** The solved graph, in which false closures are disabled. */
    record Result(MapView view, int iterations, boolean converged) {}

    Result run(MapView graph) {
        try (Backend backend = backends.apply(graph)) {
            MapView started = start.of(robust ? FalseClosures.disable(graph) : graph);
            if (!incremental) {
                return solve(backend, started);
            }
            backend.catchUp(MapView.EMPTY);
            Replay replay = new Replay(started);
            Result result = solve(backend, replay.feed(backend::update));
            return new Result(replay.withEstimatesOf(result.view), result.iterations, result.converged);
        }
    }

    private Result solve(Backend backend, MapView view) {
        Solution solution = backend.solve(view, iterations);
        return new Result(view.apply(solution.proposal(), AUTHOR), solution.iterations(), solution.converged());
    }
}
