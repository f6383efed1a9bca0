package org.cairn.runtime.optimize;

import java.util.List;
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

    private static final double ROUNDING = 1e-9;

    /** The solved graph, in which false closures are disabled. */
    record Result(MapView view, int iterations, boolean converged) {}

    Result run(MapView graph) {
        List<MapView> starts = start.of(robust ? FalseClosures.disable(graph) : graph);
        Result first = runFrom(starts.get(0));
        if (starts.size() == 1 || first.view.chi2() <= starts.get(1).chi2() * (1 + ROUNDING)) {
            return first;
        }
        Result second = runFrom(starts.get(1));
        return second.view.chi2() < first.view.chi2() ? second : first;
    }

    private Result runFrom(MapView started) {
        try (Backend backend = backends.apply(started)) {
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
