package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cairn.api.map.MapView;
import org.cairn.backends.gaussseidel.GaussSeidelPlugin;
import org.cairn.backends.multigrid.MultigridPlugin;
import org.cairn.backends.sgd.SgdPlugin;
import org.cairn.backends.sqp.SqpPlugin;
import org.cairn.benchmarks.Solver.Solved;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Page;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.LinearStart;
import org.cairn.lib.graphs.OdometryStart;
import org.cairn.lib.graphs.Problem;
import org.cairn.testing.KnownGraph;
import org.cairn.testing.MapOutput;

/** The five graph back-ends side by side: in a mapping run, and on public graphs from a good start and a poor one. */
final class BackendsBenchmark implements Benchmark {
    private static final double MAX_METRES = 0.04;
    private static final List<Solver> SOLVERS = List.of(
            Solver.EXACT,
            new Solver(new SqpPlugin()),
            new Solver(new MultigridPlugin()),
            new Solver(new SgdPlugin()),
            new Solver(new GaussSeidelPlugin()));
    private static final List<KnownGraph> GRAPHS = List.of(
            KnownGraph.INTEL,
            KnownGraph.MIT,
            KnownGraph.CSAIL,
            KnownGraph.M3500,
            KnownGraph.KITTI_00,
            KnownGraph.CITY10000);

    @Override
    public String title() {
        return "The five graph back-ends side by side";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        map(bench, page);
        page.text("""
                ## Public graphs

                Each back-end runs at its defaults until it stops. A cell gives χ² over the best known, and the time; † \
                marks a solve that reported `converged: false`. M3500 and city10000 are simulated.\s""" + Solver.METHOD);
        page.text("From the linear start of `--init auto`, whose own time is not counted:");
        solve(bench, page, LinearStart::apply);
        page.text("From odometry:");
        solve(bench, page, graph -> OdometryStart.apply(graph, node -> false));
    }

    private static void map(Bench bench, Page page) throws IOException {
        page.text("""
                ## Mapping

                One whole process of `cairn map intel.clf --backend ID --refiner none`. The error is the mean over the \
                relations of Kümmerle et al.""");
        Page.Table table = page.table("Back-end", "Error, m", "Error, °", "Closures", "Time, s");
        Path out = bench.scratch("out");
        bench.cairn().run("map", bench.data("data/logs/loop5.log"), "--out", out, "--refiner", "none");
        for (Solver solver : SOLVERS) {
            String id = solver.plugin().id();
            Measured run = bench.cairn()
                    .run("map", bench.plainLog("intel"), "--out", out, "--backend", id, "--refiner", "none");
            var error = bench.score("intel", out.resolve("trajectory.tum"));
            var report = MapOutput.json(out.resolve("report.json"));
            table.row(
                    name(solver), error.meanMetres(), error.meanDegrees(), report.path("loop_closures"), run.seconds());
            // A swap would mean that the back-end was quarantined, and that another did its work.
            page.target(
                    "intel under 0.04 m with " + name(solver),
                    Page.number(error.meanMetres(), 3) + " m",
                    error.meanMetres() < MAX_METRES
                            && error.missed() == 0
                            && report.path("swaps").isEmpty());
        }
    }

    private static void solve(Bench bench, Page page, Consumer<Graph> start) {
        Page.Table table =
                page.table(Stream.concat(Stream.of("Graph"), SOLVERS.stream().map(BackendsBenchmark::name))
                        .toArray(String[]::new));
        for (KnownGraph graph : GRAPHS) {
            Problem problem = new Problem(GraphFiles.read(bench.data(graph.file())));
            start.accept(problem.graph());
            MapView started = problem.view().apply(problem.proposal(), "start");
            List<Object> cells = new ArrayList<>(List.of(graph));
            for (Solver solver : SOLVERS) {
                Solved solved = solver.timed(started, OptionalInt.empty());
                cells.add(Page.number(solved.chi2() / graph.bestChi2(), 4) + (solved.converged() ? "" : "†") + ", "
                        + Page.number(solved.milliseconds(), 2) + " ms");
            }
            table.row(cells.toArray());
        }
    }

    private static String name(Solver solver) {
        return "`" + solver.plugin().id() + "`";
    }
}
