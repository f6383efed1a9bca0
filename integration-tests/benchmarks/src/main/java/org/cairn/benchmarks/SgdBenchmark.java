package org.cairn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cairn.api.map.MapView;
import org.cairn.backends.sgd.SgdPlugin;
import org.cairn.benchmarks.Solver.Solved;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Peer;
import org.cairn.benchmarks.harness.Plot;
import org.cairn.benchmarks.harness.Program;
import org.cairn.lib.graphs.GaussNewton;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.LinearStart;
import org.cairn.lib.graphs.Problem;
import org.cairn.testing.KnownGraph;
import org.cairn.testing.MapOutput;
import org.cairn.testing.StreetWalk;

/** The {@code sgd} back-end beside TORO, and the claims of Grisetti et al. for its cost. */
final class SgdBenchmark implements Benchmark {
    private static final Solver SGD = new Solver(new SgdPlugin());
    private static final int ITERATIONS = 100;
    private static final int[] STAGES = {1, 3, 10, 30, ITERATIONS};
    private static final int RUNS = 3;
    private static final double TORO_CHI2 = 184130;
    private static final Pattern TORO_TIME = Pattern.compile("TOTAL TIME= (\\S+) s");

    /** One process. */
    private record Run(double chi2, double solveSeconds, double processSeconds) {}

    @Override
    public String title() {
        return "Tree SGD: sgd against TORO";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        compareWithToro(bench, page);
        scale(bench, page);
        reduce(page);
    }

    private static void compareWithToro(Bench bench, Page page) throws IOException {
        page.text("""
                100 iterations on w10000, a simulated graph with 64,311 edges; medians of three cold processes. Cairn \
                runs `optimize --backend sgd --init file --iterations 100`, and its solve is `solve_ms`. TORO's \
                solve is its own `TOTAL TIME`, which leaves out building the tree, under `-nde`, which spares it χ² at \
                each iteration; its process is given for that and for its defaults. Both results are scored by Cairn's χ².""");
        Optional<Program> toro = bench.peer(Peer.TORO);
        // TORO writes its results beside its input.
        Path graph = Files.copy(bench.data(KnownGraph.W10000.file()), bench.scratch("w10000.graph"));
        Page.Table table = page.table("Solver", "χ²", "Solve, s", "Process, s");
        cairn(bench, graph);
        Run ours = median(Stream.generate(() -> cairn(bench, graph)));
        table.row("Cairn", ours.chi2, ours.solveSeconds, ours.processSeconds);
        page.target("χ² at most 184130 after 100 iterations", Page.number(ours.chi2, 6), ours.chi2 <= TORO_CHI2);
        Plot plot = page.plot("w10000", "w10000 after 1, 3, 10, 30 and 100 iterations", "Solve, ms", "χ²")
                .logX()
                .logY();
        Solver.draw(plot, "sgd, warm", SGD.curve(GraphFiles.read(graph), STAGES));
        if (toro.isEmpty()) {
            return;
        }
        Run theirs = median(Stream.generate(() -> toro(toro.get(), graph, ITERATIONS)));
        table.row("TORO `-nde`", theirs.chi2, theirs.solveSeconds, theirs.processSeconds);
        double atDefaults = toro.get().run(graph).seconds();
        table.row("TORO at its defaults, one run", theirs.chi2, Double.NaN, atDefaults);
        double solve = ours.solveSeconds / theirs.solveSeconds;
        double process = ours.processSeconds / atDefaults;
        page.target("The solve in under a third of TORO's time", "ratio " + Page.number(solve, 2), 3 * solve < 1);
        page.target(
                "The process in under a third of TORO's at its defaults",
                "ratio " + Page.number(process, 2),
                3 * process < 1);
        List<Run> stages = Arrays.stream(STAGES)
                .mapToObj(limit -> limit == ITERATIONS ? theirs : toro(toro.get(), graph, limit))
                .toList();
        plot.line("TORO", column(stages, run -> 1e3 * run.solveSeconds), column(stages, Run::chi2));
    }

    private static Run cairn(Bench bench, Path graph) {
        Path report = bench.scratch("report.json");
        Measured run = bench.cairn()
                .run(
                        "optimize",
                        graph,
                        "--backend=sgd",
                        "--init=file",
                        "--iterations=" + ITERATIONS,
                        "--out=" + bench.scratch("solved.graph"),
                        "--report=" + report);
        JsonNode figures = MapOutput.json(report);
        return new Run(
                figures.path("chi2").asDouble(),
                figures.path("solve_ms").path(0).asDouble() / 1e3,
                run.seconds());
    }

    private static Run toro(Program toro, Path graph, int iterations) {
        Measured run = toro.run("-nde", "-i", iterations, graph);
        String seconds = TORO_TIME
                .matcher(run.output())
                .results()
                .findAny()
                .orElseThrow()
                .group(1);
        double chi2 = GraphFiles.read(graph.resolveSibling("w10000-treeopt-final.graph"))
                .chi2();
        return new Run(chi2, Double.parseDouble(seconds), run.seconds());
    }

    private static Run median(Stream<Run> endless) {
        List<Run> runs = endless.limit(RUNS).toList();
        return new Run(
                Bench.median(column(runs, Run::chi2)),
                Bench.median(column(runs, Run::solveSeconds)),
                Bench.median(column(runs, Run::processSeconds)));
    }

    private static double[] column(List<Run> runs, ToDoubleFunction<Run> figure) {
        return runs.stream().mapToDouble(figure).toArray();
    }

    private static void scale(Bench bench, Page page) throws IOException {
        page.text("""
                ## Up to 100,000 poses

                Grisetti et al. report a cost that is near linear in the edges. These are 100 iterations from odometry \
                on simulated grid worlds (`grid_world.py POSES 1`).\s""" + Solver.METHOD);
        Page.Table table =
                page.table("Poses", "Edges", "Time, ms", "For each edge and iteration, ns", "χ² over the least");
        int[] poses = {1000, 3000, 10_000, 30_000, 100_000};
        double[] edges = new double[poses.length];
        double[] times = new double[poses.length];
        for (int i = 0; i < poses.length; i++) {
            MapView start = GraphFiles.read(GraphFiles.gridWorld(bench, poses[i]));
            Solved solved = SGD.timed(start, OptionalInt.of(ITERATIONS));
            edges[i] = start.constraintCount();
            times[i] = solved.milliseconds() / solved.iterations();
            table.row(poses[i], edges[i], solved.milliseconds(), 1e6 * times[i] / edges[i], excess(solved));
        }
        double exponent = Solver.exponent(edges, times);
        page.target(
                "An iteration's cost is near linear: it grows as a power of the edges under 1.25",
                Page.number(exponent, 3),
                exponent < 1.25);
    }

    private static void reduce(Page page) {
        page.text("""
                ## Node reduction

                The paper reports up to 20 times the speed. These are 100 iterations from odometry on simulated walks \
                that keep to the streets of one 40 m square, with `reductionRadiusMetres` at 0 and at 0.5.""");
        Solver reducing = new Solver(new SgdPlugin(), Map.of("reductionRadiusMetres", 0.5));
        Page.Table table =
                page.table("Poses", "Full, ms", "Reduced, ms", "Gain", "Full χ² over the least", "Reduced χ² over it");
        for (int poses : new int[] {2000, 8000, 32_000}) {
            MapView start = new StreetWalk(4, 1).walk(poses);
            Solved full = SGD.timed(start, OptionalInt.of(ITERATIONS));
            Solved reduced = reducing.timed(start, OptionalInt.of(ITERATIONS));
            double gain = full.milliseconds() / reduced.milliseconds();
            table.row(poses, full.milliseconds(), reduced.milliseconds(), gain, excess(full), excess(reduced));
        }
    }

    private static double excess(Solved solved) {
        Graph graph = new Problem(solved.view()).graph();
        LinearStart.apply(graph);
        return solved.chi2() / GaussNewton.solve(graph, 20, 1e-4).chi2();
    }
}
