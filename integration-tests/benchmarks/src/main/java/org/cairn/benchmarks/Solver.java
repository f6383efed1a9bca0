package org.cairn.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Solution;
import org.cairn.backends.cholesky.CholeskyPlugin;
import org.cairn.benchmarks.harness.Plot;
import org.cairn.testing.BackendRun;

/** A graph back-end that is timed in this process, on one thread. */
record Solver(BackendPlugin plugin, Map<String, ?> options) {
    static final Solver EXACT = new Solver(new CholeskyPlugin());
    static final String METHOD = "Back-ends run in the benchmark's own process. A time is the CPU time of one thread"
            + " from opening the back-end to its result, and the least of the repeats that fit in 0.15 s.";

    private static final double REPEATED_MILLISECONDS = 150;

    /** How a solve ended. */
    record Solved(MapView view, int iterations, boolean converged, double milliseconds) {
        double chi2() {
            return view.chi2();
        }
    }

    Solver(BackendPlugin plugin) {
        this(plugin, Map.of());
    }

    static double cpuMilliseconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e6;
    }

    /** The power of the sizes that the costs grow as, by least squares on their logarithms. */
    static double exponent(double[] sizes, double[] costs) {
        double mean = Arrays.stream(sizes).map(Math::log).average().orElseThrow();
        double product = 0;
        double square = 0;
        for (int i = 0; i < sizes.length; i++) {
            double spread = Math.log(sizes[i]) - mean;
            product += spread * Math.log(costs[i]);
            square += spread * spread;
        }
        return product / square;
    }

    /** Draws χ² against time. */
    static void draw(Plot plot, String name, List<Solved> curve) {
        plot.line(
                name,
                curve.stream().mapToDouble(Solved::milliseconds).toArray(),
                curve.stream().mapToDouble(Solved::chi2).toArray());
    }

    Solved once(MapView start, OptionalInt limit) {
        double started = cpuMilliseconds();
        BackendRun run = new BackendRun(plugin, options, start);
        Solution solution = limit.isPresent() ? run.solve(limit.getAsInt()) : run.solve();
        return new Solved(run.view(), solution.iterations(), solution.converged(), cpuMilliseconds() - started);
    }

    Solved timed(MapView start, OptionalInt limit) {
        double end = cpuMilliseconds() + REPEATED_MILLISECONDS;
        Solved fastest = once(start, limit);
        while (cpuMilliseconds() < end) {
            Solved again = once(start, limit);
            fastest = again.milliseconds < fastest.milliseconds ? again : fastest;
        }
        return fastest;
    }

    /** A solve from the start for each limit on the iterations. The longest goes first, to warm the code. */
    List<Solved> curve(MapView start, int... limits) {
        Solved[] solves = new Solved[limits.length];
        for (int i = limits.length - 1; i >= 0; i--) {
            solves[i] = timed(start, OptionalInt.of(limits[i]));
        }
        return List.of(solves);
    }

    /** 1, 2, 4 and so on, up to a limit. */
    static int[] doublings(int most) {
        return IntStream.iterate(1, limit -> limit <= most, limit -> 2 * limit).toArray();
    }
}
