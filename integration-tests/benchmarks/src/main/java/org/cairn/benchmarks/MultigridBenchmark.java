package org.cairn.benchmarks;

import java.util.Map;
import java.util.OptionalInt;
import org.cairn.api.map.MapView;
import org.cairn.backends.gaussseidel.GaussSeidelPlugin;
import org.cairn.backends.multigrid.MultigridPlugin;
import org.cairn.benchmarks.Solver.Solved;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Plot;
import org.cairn.testing.BackendRun;
import org.cairn.testing.SquareLoop;
import org.cairn.testing.StreetWalk;

/** The claims of Frese, Larsson and Duckett for multilevel relaxation, on simulated graphs. */
final class MultigridBenchmark implements Benchmark {
    private static final Map<String, ?> NEVER_STOP = Map.of("toleranceFraction", 0);
    private static final Solver MULTIGRID = new Solver(new MultigridPlugin(), NEVER_STOP);
    private static final Solver GAUSS_SEIDEL = new Solver(new GaussSeidelPlugin(), NEVER_STOP);

    /** About as many frames as the paper's loop has. */
    private static final int LONG_LOOP = 400;

    private static final int MOST_CYCLES = 512;
    private static final int MOST_SWEEPS = 16_384;
    private static final double NEAR = 1.01;
    private static final int UPDATES = 41;

    @Override
    public String title() {
        return "Multigrid against Gauss-Seidel";
    }

    @Override
    public void run(Bench bench, Page page) {
        page.text("""
                Frese, Larsson and Duckett report 12 V-cycles against 630 sweeps on a loop of 346 frames, and an update \
                whose cost is linear in the map. All graphs here are simulated.\s""" + Solver.METHOD);
        closeLoops(page);
        timeUpdates(page);
    }

    private static void closeLoops(Page page) {
        page.text("""
                ## One long loop

                A square of 1 m links with one closure, from odometry. The limit on iterations is doubled until χ² is \
                within 1% of `cholesky`'s, with the stopping rule off.""");
        Page.Table table = page.table("Links", "Back-end", "Iterations", "Time, ms", "χ² over the least");
        for (int links : new int[] {100, LONG_LOOP, 1600}) {
            MapView start = new SquareLoop(links, 1, 1).lap();
            double least = Solver.EXACT.once(start, OptionalInt.empty()).chi2();
            Solved cycles = arrive(table, MULTIGRID, start, least, MOST_CYCLES);
            Solved sweeps = arrive(table, GAUSS_SEIDEL, start, least, MOST_SWEEPS);
            if (links == LONG_LOOP) {
                int tooFew = sweeps.chi2() > NEAR * least ? sweeps.iterations() : sweeps.iterations() / 2;
                page.target(
                        "Ten times fewer iterations than Gauss-Seidel on a loop of " + links + " links",
                        "at most " + cycles.iterations() + " against more than " + tooFew,
                        cycles.chi2() <= NEAR * least && 10 * cycles.iterations() <= tooFew);
                Plot plot = page.plot("loop", "A loop of " + links + " links, from odometry", "Time, ms", "χ²")
                        .logX()
                        .logY();
                Solver.draw(plot, "multigrid", MULTIGRID.curve(start, Solver.doublings(32)));
                Solver.draw(plot, "gauss-seidel", GAUSS_SEIDEL.curve(start, Solver.doublings(MOST_SWEEPS)));
            }
        }
    }

    private static Solved arrive(Page.Table table, Solver solver, MapView start, double least, int most) {
        int limit = 1;
        while (limit < most && solver.once(start, OptionalInt.of(limit)).chi2() > NEAR * least) {
            limit *= 2;
        }
        Solved solved = solver.timed(start, OptionalInt.of(limit));
        table.row(
                start.nodeCount() - 1,
                "`" + solver.plugin().id() + "`",
                (solved.chi2() > NEAR * least ? "more than " : "") + solved.iterations(),
                solved.milliseconds(),
                solved.chi2() / least);
        return solved;
    }

    private static void timeUpdates(Page page) {
        page.text("""
                ## The cost of an update

                A walk through streets whose area grows with its length. The back-end is opened on the solved map, and \
                the time is the median over the next 41 keyframes, each with one V-cycle.""");
        Page.Table table = page.table("Keyframes", "Update, ms", "For each keyframe of the map, µs");
        double[] sizes = {1000, 2000, 4000, 8000, 16_000, 32_000};
        double[] times = new double[sizes.length];
        for (int i = sizes.length - 1; i >= 0; i--) {
            times[i] = updateMilliseconds((int) sizes[i]);
        }
        for (int i = 0; i < sizes.length; i++) {
            table.row((int) sizes[i], times[i], 1e3 * times[i] / sizes[i]);
        }
        double exponent = Solver.exponent(sizes, times);
        page.target(
                "An update's cost is linear: it grows as a power of the keyframes under 1.25",
                Page.number(exponent, 3),
                exponent < 1.25);
    }

    private static double updateMilliseconds(int keyframes) {
        StreetWalk walk = new StreetWalk((int) Math.round(Math.sqrt(keyframes) / 10), 1);
        MapView solved =
                Solver.EXACT.once(walk.walk(keyframes), OptionalInt.empty()).view();
        BackendRun run = new BackendRun(new MultigridPlugin(), solved);
        double[] times = new double[UPDATES];
        for (int update = 0; update < UPDATES; update++) {
            MapView next = walk.step(run.view());
            double started = Solver.cpuMilliseconds();
            run.update(next);
            times[update] = Solver.cpuMilliseconds() - started;
        }
        return Bench.median(times);
    }
}
