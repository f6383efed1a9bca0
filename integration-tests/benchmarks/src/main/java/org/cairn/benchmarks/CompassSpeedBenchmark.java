package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Program;
import org.cairn.testing.MapOutput;

/** How much faster than real time the plug-ins after Duckett et al. map intel. */
final class CompassSpeedBenchmark implements Benchmark {
    private static final double LEAST_SPEED = 20;

    private record Pipeline(String frontend, String matcher) {}

    @Override
    public String title() {
        return "Compass relaxation, histogram and bayes: speed on intel";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        page.text("""
                Each row is one whole process of `cairn map --places bayes --refiner none` in a 512 MB heap, on the \
                uncompressed intel log (Radish, D. Hähnel). Speed is the length of the recording over that time.""");
        Page.Table table =
                page.table("Front-end", "Matcher", "Time, s", "CPU, s", "Peak memory, MB", "× real time", "Error, m");
        Program cairn = bench.cairn().withJavaOptions("-Xmx512m");
        Path log = bench.plainLog("intel");
        MapOutput out = new MapOutput(bench.scratch("out"));
        for (Pipeline pipeline :
                List.of(new Pipeline("compass-relaxation", "icp"), new Pipeline("scan-graph", "histogram"))) {
            Measured run = cairn.run(
                    "map",
                    log,
                    "--out",
                    out.folder(),
                    "--frontend",
                    pipeline.frontend,
                    "--matcher",
                    pipeline.matcher,
                    "--places",
                    "bayes",
                    "--refiner",
                    "none");
            DoubleSummaryStatistics stamps = out.trajectory().stream()
                    .mapToDouble(MapOutput.Stamped::stamp)
                    .summaryStatistics();
            double speed = (stamps.getMax() - stamps.getMin()) / run.seconds();
            table.row(
                    pipeline.frontend,
                    pipeline.matcher,
                    run.seconds(),
                    run.cpuSeconds(),
                    run.peakMegabytes(),
                    speed,
                    bench.score("intel", out.trajectoryFile()).meanMetres());
            page.target(
                    "`" + pipeline.frontend + "` with `" + pipeline.matcher
                            + "` and `bayes` at 20 times real time or more",
                    Page.number(speed, 3) + " times",
                    speed >= LEAST_SPEED);
        }
    }
}
