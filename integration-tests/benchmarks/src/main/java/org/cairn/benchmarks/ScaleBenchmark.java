package org.cairn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.MapOutput;

/** {@code cairn map} on a simulated run ten times as long as mit-killian. */
final class ScaleBenchmark implements Benchmark {
    private static final int KILLIAN_SCANS = 17_480;

    @Override
    public String title() {
        return "Mapping a run ten times as long as mit-killian";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        page.text("""
                The long run is simulated: 19 km through a campus of 17 by 17 blocks, with as many beams and as much \
                motion for each scan as mit-killian has. Each row is one whole process of `cairn map` at its defaults.""");
        Path killian = bench.plainLog("mit-killian");
        Path log = bench.scratch("campus.log");
        Path out = bench.scratch("out");
        bench.cairn()
                .run(
                        "simulate",
                        "--world=campus",
                        "--out",
                        log,
                        "--set=simulator.campusBlocks=17",
                        "--set=simulator.speedMetresPerSecond=0.55",
                        "--set=simulator.maxScans=" + 10 * KILLIAN_SCANS);
        bench.cairn().run("map", "sim:loop", "--out", out);

        Page.Table table =
                page.table("Run", "Scans", "Keyframes", "Loop closures", "Time, s", "CPU, s", "Peak memory, MB");
        Measured one = map(bench, killian, out, table);
        Measured ten = map(bench, log, out, table);

        AlignedError error = AlignedError.of(
                Trajectory.read(InputSource.of(log), System.err::println),
                Trajectory.read(InputSource.of(new MapOutput(out).trajectoryFile()), System.err::println));
        page.text("The long run's RMS position error is " + Page.number(error.rmsMetres(), 2) + " m.");
        double time = ten.seconds() / one.seconds();
        page.target("At most 15 times the time", Page.number(time, 3) + " times", time <= 15);
        double memory = ten.peakMegabytes() / one.peakMegabytes();
        if (!Double.isNaN(memory)) {
            page.target("At most 10 times the memory", Page.number(memory, 3) + " times", memory <= 10);
        }
    }

    private static Measured map(Bench bench, Path log, Path out, Page.Table table) {
        Measured run = bench.cairn().run("map", log, "--out", out);
        JsonNode report = new MapOutput(out).report();
        table.row(
                log.getFileName(),
                report.path("scans_used"),
                report.path("keyframes"),
                report.path("loop_closures"),
                run.seconds(),
                run.cpuSeconds(),
                run.peakMegabytes());
        return run;
    }
}
