package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.trajectory.RelationError;
import org.cairn.testing.MapOutput;

/** The accuracy of {@code dp-slam} on three real logs, with one set of defaults. */
final class DpSlamLogsBenchmark implements Benchmark {
    static final double GMAPPING_INTEL_METRES = 0.0396;

    @Override
    public String title() {
        return "DP-SLAM: accuracy on real logs";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        page.text("""
                Each row is `cairn map LOG --places none --backend dp-slam --refiner none`. Errors are over the \
                relations of Kümmerle et al. GMapping, with 30 particles updated every 1 m or 0.5 rad, gives 0.0396 m \
                on intel and over 1 m on the others. The logs are from Radish, by D. Hähnel, C. Stachniss, M. Bosse \
                and J. Leonard.""");
        Page.Table table = page.table(
                "Log", "Mean error, m", "Largest, m", "Mean error, °", "Steps", "Unexplained", "Deepest coalescence");
        Path out = bench.scratch("out");
        for (String log : List.of("intel", "fr079", "mit-killian")) {
            DpSlamRuns.map(bench.cairn(), bench.plainLog(log), "scan-graph", "dp-slam", out);
            RelationError error = bench.score(log, out.resolve("trajectory.tum"));
            var figures = new MapOutput(out).report().path("figures").path("dp-slam");
            table.row(
                    log,
                    error.meanMetres(),
                    error.maxMetres(),
                    error.meanDegrees(),
                    figures.path("steps").asInt(),
                    figures.path("unexplained_scans").asInt(),
                    figures.path("max_coalescence_depth_steps").asInt());
            if (log.equals("intel")) {
                page.target(
                        "intel under GMapping's " + GMAPPING_INTEL_METRES + " m, with no relation missed",
                        Page.number(error.meanMetres(), 3) + " m, " + error.missed() + " missed",
                        error.meanMetres() < GMAPPING_INTEL_METRES && error.missed() == 0);
            }
        }
    }
}
