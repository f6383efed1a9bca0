package org.cairn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Peer;
import org.cairn.benchmarks.harness.Program;
import org.cairn.testing.KnownGraph;
import org.cairn.testing.MapOutput;

/** {@code cairn optimize} beside g2o, on the public graphs and on a very large simulated one. */
final class G2oBenchmark implements Benchmark {
    private static final double NEAR = 1.001;
    private static final int FIRST_REPEAT = 15;
    private static final int LAST_REPEAT = 30;

    /** How many times g2o's time the whole process may take. */
    private static final Map<String, Double> PROCESS_RATIOS = Map.of("city10000", 1.5, "w10000", 1.0);

    private static final double GRID_BEST_CHI2 = 739160.63;
    private static final Pattern LOADED_CHI2 = Pattern.compile("Initial chi2 = ([0-9.]+)");

    /** The likely winners come first, so that the others can be stopped early. */
    private static final List<String> SETUPS = List.of(
            "2dlinear",
            "gn_fix3_2 -guess",
            "gn_fix3_2_cholmod -guess",
            "gn_fix3_2_csparse -guess",
            "gn_fix3_2",
            "gn_fix3_2_cholmod",
            "gn_fix3_2_csparse");

    /** Cairn's and g2o's milliseconds on one graph. */
    private record Times(double cairn, double g2o) {}

    private final List<Times> times = new ArrayList<>();
    private double worstExcess;
    private int loaded;

    @Override
    public String title() {
        return "Pose graphs: cholesky against g2o";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        page.text("""
                Cairn's warm time is the median `solve_ms` over repeats 15 to 30 of `cairn optimize --repeat 30` at its \
                defaults: everything between reading and writing, from scratch, to convergence. g2o's is its own \
                `cumTime` until it first comes within 0.1% of the best known χ², which leaves out parsing and its \
                initial guess. It is the median of five runs of the fastest of seven set-ups: `2dlinear`, and \
                Gauss-Newton with Eigen, CSparse or CHOLMOD, with or without `-guess`. Whole-process times are cold, \
                with reading and writing, and the median of five. A dash means that g2o did not get there in 30 iterations.""");
        Optional<Program> g2o = bench.peer(Peer.G2O);
        Page.Table table = page.table(
                "Graph",
                "χ²",
                "Best known",
                "Cairn warm, ms",
                "g2o, ms",
                "Ratio",
                "g2o's set-up",
                "Cairn process, s",
                "g2o process, s");
        for (KnownGraph graph : KnownGraph.values()) {
            compare(bench, g2o, graph, page, table);
        }
        page.target(
                "χ² within 0.1% of the best on every graph",
                "at most " + String.format(Locale.ROOT, "%.4f", 100 * worstExcess) + "% above", worstExcess < NEAR - 1);
        if (g2o.isPresent()) {
            conclude(page);
        }
        compareOnGrid(bench, g2o, page);
    }

    private void compare(Bench bench, Optional<Program> g2o, KnownGraph graph, Page page, Page.Table table) {
        Path input = bench.data(graph.file());
        Path plain = bench.scratch("plain.g2o");
        Path solved = bench.scratch("solved.g2o");
        Path report = bench.scratch("report.json");

        bench.cairn().run("optimize", input, "--out", solved, "--repeat", LAST_REPEAT, "--report", report);
        JsonNode figures = MapOutput.json(report);
        double warm = Bench.median(IntStream.range(FIRST_REPEAT - 1, LAST_REPEAT)
                .mapToDouble(repeat -> figures.path("solve_ms").path(repeat).asDouble())
                .toArray());
        double cold = medianOfFive(
                () -> bench.cairn().run("optimize", input, "--out", solved).seconds());
        double chi2 = figures.path("chi2").asDouble();
        worstExcess = Math.max(worstExcess, chi2 / graph.bestChi2() - 1);

        double theirs = Double.NaN;
        double theirsCold = Double.NaN;
        String setup = "–";
        if (g2o.isPresent()) {
            Matcher read = LOADED_CHI2.matcher(
                    g2o.get().run("-i", 1, "-solver", "gn_var", solved).output());
            loaded += read.find() && Math.abs(Double.parseDouble(read.group(1)) / chi2 - 1) < 1e-5 ? 1 : 0;
            // g2o reads neither TORO's tags nor files without vertices.
            bench.cairn().run("optimize", input, "--out", plain, "--init", "file", "--iterations", 0);
            G2oRuns runs = new G2oRuns(g2o.get(), plain, NEAR * graph.bestChi2());
            Optional<G2oRuns.Arrival> fastest = runs.fastest(SETUPS);
            if (fastest.isPresent()) {
                theirs = runs.medianMilliseconds(fastest.get(), 5);
                theirsCold = medianOfFive(
                        () -> runs.wholeProcess(fastest.get(), solved).seconds());
                Double allowed = PROCESS_RATIOS.get(graph.toString());
                if (allowed != null) {
                    page.target(
                            "The whole process on " + graph + " in at most " + allowed + " times g2o's time",
                            Page.number(cold / theirsCold, 3) + " times",
                            cold <= allowed * theirsCold);
                }
                setup = "`" + fastest.get().setup() + "`";
                times.add(new Times(warm, theirs));
            }
        }
        table.row(
                graph,
                Page.number(chi2, 7),
                Page.number(graph.bestChi2(), 7),
                warm,
                theirs,
                warm / theirs,
                setup,
                cold,
                theirsCold);
    }

    private static double medianOfFive(DoubleSupplier seconds) {
        return Bench.median(DoubleStream.generate(seconds).limit(5).toArray());
    }

    private void conclude(Page page) {
        double[] ratios =
                times.stream().mapToDouble(pair -> pair.cairn / pair.g2o).toArray();
        double mean = Math.exp(Arrays.stream(ratios).map(Math::log).average().orElseThrow());
        double worst = Arrays.stream(ratios).max().orElseThrow();
        int graphs = KnownGraph.values().length;
        page.target("g2o loads each output and finds the same χ²", loaded + " of " + graphs, loaded == graphs);
        page.target("Warm time at most half of g2o's, as a geometric mean", Page.number(mean, 2), mean <= 0.5);
        page.target("Slower than g2o on no graph", "worst ratio " + Page.number(worst, 2), worst <= 1);
        double[] theirs = times.stream().mapToDouble(Times::g2o).sorted().toArray();
        double[] ends = {theirs[0], theirs[theirs.length - 1]};
        page.plot("times", "Solve time on each graph", "g2o's fastest set-up, ms", "Cairn warm, ms")
                .logX()
                .logY()
                .points(
                        "graphs",
                        times.stream().mapToDouble(Times::g2o).toArray(),
                        times.stream().mapToDouble(Times::cairn).toArray())
                .line("as fast as g2o", ends, ends)
                .line("a fifth of its time", ends, new double[] {ends[0] / 5, ends[1] / 5});
    }

    private static void compareOnGrid(Bench bench, Optional<Program> g2o, Page page) throws IOException {
        page.text("""
                ## 100,000 poses

                A simulated grid world with 346,746 edges (`grid_world.py 100000 1`). Cairn has a 1 GB heap and one cold \
                solve. g2o has one run each of `2dlinear` and CHOLMOD with `-guess`, and the faster counts.""");
        Path grid = GraphFiles.gridWorld(bench, 100_000);
        Path solved = bench.scratch("solved.g2o");
        Path report = bench.scratch("report.json");
        Measured ours =
                bench.cairn().withJavaOptions("-Xmx1g").run("optimize", grid, "--out", solved, "--report", report);
        double chi2 = MapOutput.json(report).path("chi2").asDouble();
        double seconds = MapOutput.json(report).path("solve_ms").path(0).asDouble() / 1e3;
        Page.Table table = page.table("Solver", "Solve, s", "Process, s", "Peak memory, MB");
        table.row("Cairn", seconds, ours.seconds(), ours.peakMegabytes());
        page.target(
                "The grid world within 0.1% of χ² " + GRID_BEST_CHI2,
                Page.number(chi2, 8),
                chi2 <= NEAR * GRID_BEST_CHI2);
        if (g2o.isPresent()) {
            G2oRuns runs = new G2oRuns(g2o.get(), grid, NEAR * GRID_BEST_CHI2);
            G2oRuns.Arrival fastest = runs.fastest(List.of("gn_fix3_2_cholmod -guess", "2dlinear"))
                    .orElseThrow();
            Measured theirs = runs.wholeProcess(fastest, solved);
            table.row(
                    "g2o `" + fastest.setup() + "`",
                    fastest.milliseconds() / 1e3,
                    theirs.seconds(),
                    theirs.peakMegabytes());
            double ratio = 1e3 * seconds / fastest.milliseconds();
            page.target("The grid world solved faster than by g2o", "ratio " + Page.number(ratio, 2), ratio < 1);
            page.target(
                    "The whole process on it in half of g2o's time",
                    Page.number(ours.seconds() / theirs.seconds(), 2) + " times",
                    2 * ours.seconds() <= theirs.seconds());
            page.target(
                    "In less memory than g2o",
                    Page.number(ours.peakMegabytes() / theirs.peakMegabytes(), 3) + " times",
                    ours.peakMegabytes() < theirs.peakMegabytes());
        }
    }
}
