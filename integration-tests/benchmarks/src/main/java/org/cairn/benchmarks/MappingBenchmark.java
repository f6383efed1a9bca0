package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Peer;
import org.cairn.benchmarks.harness.Program;
import org.cairn.formats.trajectory.RelationError;

/** {@code cairn map} at its defaults beside LaMa, on three real logs. */
final class MappingBenchmark implements Benchmark {
    private static final double MAX_MEGABYTES = 400;
    private static final double MAX_SECONDS = 30;

    /** A log, with the lowest errors that LaMa gives or that Hess et al. publish for Cartographer. */
    private record Log(String name, double metres, double degrees) {}

    private static final List<Log> LOGS = List.of(
            new Log("intel", 0.0216, 0.36), new Log("fr079", 0.0378, 0.54), new Log("mit-killian", 0.0395, 0.35));

    @Override
    public String title() {
        return "Mapping: accuracy, time and memory against LaMa";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        page.text("""
                Cairn runs `cairn map LOG --out DIR` with one set of defaults and writes all its files. LaMa 1.3.1 runs \
                its graph SLAM on every scan, updating every 0.05 m or 0.05 rad with ranges limited to 30 m, and draws \
                its final map. Each row is one whole process on the uncompressed log, after one untimed run of Cairn, \
                which records its class-data archive. Errors are means over the relations of Kümmerle et al.; the \
                targets are the lower of LaMa's errors and those that Hess et al. publish for Cartographer tuned to \
                each log. The logs are from Radish, by D. Hähnel, C. Stachniss, M. Bosse and J. Leonard.""");
        Optional<Program> lama = bench.peer(Peer.LAMA);
        Path out = bench.scratch("out");
        bench.cairn().run("map", bench.plainLog("fr079"), "--out", out);
        Page.Table table = page.table("Log", "Mapper", "Error, m", "Error, °", "Time, s", "CPU, s", "Peak memory, MB");
        double ourSeconds = 0;
        double theirSeconds = 0;
        double ourCpu = 0;
        double theirCpu = 0;
        double megabytes = 0;
        double slowestInSmallHeap = 0;
        for (Log log : LOGS) {
            Path input = bench.plainLog(log.name);
            Measured ours = bench.cairn().run("map", input, "--out", out);
            RelationError error = bench.score(log.name, out.resolve("trajectory.tum"));
            addRow(table, log, "Cairn", error, ours);
            page.target(
                    log.name + " below " + log.metres + " m and " + log.degrees + "°, with no relation missed",
                    Page.number(error.meanMetres(), 3) + " m, " + Page.number(error.meanDegrees(), 3) + "°, "
                            + error.missed() + " missed",
                    error.meanMetres() < log.metres && error.meanDegrees() < log.degrees && error.missed() == 0);
            ourSeconds += ours.seconds();
            ourCpu += ours.cpuSeconds();
            megabytes = Math.max(megabytes, ours.peakMegabytes());
            Measured small = bench.cairn().withJavaOptions("-Xmx512m").run("map", input, "--out", out);
            slowestInSmallHeap = Math.max(slowestInSmallHeap, small.seconds());
            if (lama.isPresent()) {
                Measured theirs = lama.get().run(input, bench.scratch("lama.tum"));
                addRow(table, log, "LaMa", bench.score(log.name, bench.scratch("lama.tum")), theirs);
                theirSeconds += theirs.seconds();
                theirCpu += theirs.cpuSeconds();
                page.target(
                        log.name + " in no more than LaMa's time",
                        Page.number(ours.seconds() / theirs.seconds(), 3) + " times",
                        ours.seconds() <= theirs.seconds());
            }
        }
        page.target(
                "Each log in under 30 s with a 512 MB heap",
                "at most " + Page.number(slowestInSmallHeap, 3) + " s",
                slowestInSmallHeap < MAX_SECONDS);
        if (!Double.isNaN(megabytes)) {
            page.target("Under 400 MB resident", Page.number(megabytes, 3) + " MB", megabytes < MAX_MEGABYTES);
        }
        if (lama.isPresent()) {
            page.target(
                    "The three logs in no more than LaMa's time",
                    Page.number(ourSeconds, 3) + " s against " + Page.number(theirSeconds, 3) + " s",
                    ourSeconds <= theirSeconds);
            page.target(
                    "At most 0.8 of LaMa's CPU time",
                    Page.number(ourCpu / theirCpu, 3) + " times",
                    ourCpu <= 0.8 * theirCpu);
        }
    }

    private static void addRow(Page.Table table, Log log, String mapper, RelationError error, Measured run) {
        table.row(
                log.name,
                mapper,
                error.meanMetres(),
                error.meanDegrees(),
                run.seconds(),
                run.cpuSeconds(),
                run.peakMegabytes());
    }
}
