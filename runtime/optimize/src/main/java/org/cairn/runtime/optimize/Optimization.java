package org.cairn.runtime.optimize;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ForkJoinTask;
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

    /** The solved graph, in which false closures are disabled, and the one that the back-end's solve began with. */
    record Result(MapView view, MapView start, int iterations, boolean converged) {}

    Result run(MapView file) {
        try (Backend backend = backends.apply(file)) {
            MapView graph = robust ? FalseClosures.disable(file) : file;
            List<MapView> starts = startWhileCatchingUp(graph, backend);
            Result first = runFrom(starts.get(0), backend);
            if (starts.size() == 1 || first.view.chi2() <= graph.chi2() * (1 + ROUNDING)) {
                return first;
            }
            try (Backend fresh = backends.apply(file)) {
                fresh.catchUp(incremental ? MapView.EMPTY : graph);
                Result second = runFrom(starts.get(1), fresh);
                return second.view.chi2() < first.view.chi2() ? second : first;
            }
        }
    }

    /** What the back-end prepares depends on the graph's shape and not on the start, so the two share the cores. */
    private List<MapView> startWhileCatchingUp(MapView graph, Backend backend) {
        ForkJoinTask<?> catchingUp = ForkJoinTask.adapt(() -> backend.catchUp(incremental ? MapView.EMPTY : graph))
                .fork();
        try {
            return start.of(graph);
        } finally {
            catchingUp.join();
        }
    }

    private Result runFrom(MapView started, Backend backend) {
        if (!incremental) {
            return solve(backend, started);
        }
        Replay replay = new Replay(started);
        Result result = solve(backend, replay.feed(backend::update));
        return new Result(replay.withEstimatesOf(result.view), result.start, result.iterations, result.converged);
    }

    private Result solve(Backend backend, MapView view) {
        Solution solution = backend.solve(view, iterations);
        return new Result(view.apply(solution.proposal(), AUTHOR), view, solution.iterations(), solution.converged());
    }
}
