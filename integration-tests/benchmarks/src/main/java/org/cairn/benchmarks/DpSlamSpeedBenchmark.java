package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.cairn.api.map.MapView;
import org.cairn.benchmarks.DpSlamRuns.Step;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Peer;
import org.cairn.benchmarks.harness.Program;

/** How long {@code dp-slam} takes: with the paper's 9,000 proposals, as the map grows, and beside GMapping. */
final class DpSlamSpeedBenchmark implements Benchmark {
    private static final int PROPOSALS = 9000;
    private static final double MAX_SECONDS = 30;
    private static final int CULLING_SCANS = 50;
    private static final int PARTS = 12;
    private static final double MAX_GROWTH = 1.25;

    @Override
    public String title() {
        return "DP-SLAM: speed";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        Path loop = bench.data(DpSlamRuns.LOOP5);
        MapView odometry = DpSlamRuns.tracked(bench, loop, "odometry");
        wholeProcesses(bench, page, loop);
        growth(page, DpSlamRuns.tracked(bench, bench.plainLog("mit-killian"), "scan-graph"));
        culling(page, odometry);
    }

    private static void wholeProcesses(Bench bench, Page page, Path loop) throws IOException {
        page.text("""
                ## Whole processes

                Cairn runs `cairn map LOG --places none --backend dp-slam --refiner none` in a 1 GB heap and writes all \
                its files; loop5 adds `--frontend odometry --set dp-slam.proposals=9000`. GMapping has 30 particles, \
                updated every 1 m or 0.5 rad. Errors are means over the relations of Kümmerle et al. loop5 is by \
                A. Eliazar and R. Parr; intel and mit-killian are from Radish, by D. Hähnel, M. Bosse and J. Leonard.""");
        Optional<Program> gmapping = bench.peer(Peer.GMAPPING);
        Program cairn = bench.cairn().withJavaOptions("-Xmx1g");
        Path out = bench.scratch("out");
        Page.Table table = page.table("Run", "Error, m", "Time, s", "CPU, s", "Peak memory, MB");
        Measured many =
                DpSlamRuns.map(cairn, loop, "odometry", "dp-slam", out, "--set", "dp-slam.proposals=" + PROPOSALS);
        addRow(table, "loop5, 9,000 proposals", Double.NaN, many);
        page.target(
                "loop5 with 9,000 proposals in under 30 s in a 1 GB heap",
                Page.number(many.seconds(), 3) + " s",
                many.seconds() < MAX_SECONDS);
        Measured ours = DpSlamRuns.map(cairn, bench.plainLog("intel"), "scan-graph", "dp-slam", out);
        double error = bench.score("intel", out.resolve("trajectory.tum")).meanMetres();
        addRow(table, "intel", error, ours);
        if (gmapping.isPresent()) {
            Path trajectory = bench.scratch("gmapping.tum");
            Measured theirs = gmapping.get().run(bench.plainLog("intel"), trajectory);
            addRow(table, "intel, GMapping", bench.score("intel", trajectory).meanMetres(), theirs);
            page.target(
                    "intel under " + DpSlamLogsBenchmark.GMAPPING_INTEL_METRES + " m in half of GMapping's time",
                    Page.number(error, 3) + " m in " + Page.number(ours.seconds() / theirs.seconds(), 2)
                            + " of its time",
                    error < DpSlamLogsBenchmark.GMAPPING_INTEL_METRES && 2 * ours.seconds() <= theirs.seconds());
        }
    }

    private static void addRow(Page.Table table, String name, double error, Measured run) {
        table.row(name, error, run.seconds(), run.cpuSeconds(), run.peakMegabytes());
    }

    private static void growth(Page page, MapView tracked) {
        page.text("""
                ## A step's time as the map grows

                The back-end is given mit-killian keyframe by keyframe, with the motion that `scan-graph` found. A \
                step's time includes writing its result into the map. Each point is the median of a twelfth of the \
                run.""");
        List<Step> steps = DpSlamRuns.replay(tracked, tracked.scanCount(), Map.of(), UnaryOperator.identity());
        double[] entries = new double[PARTS];
        double[] times = new double[PARTS];
        for (int part = 0; part < PARTS; part++) {
            List<Step> some = steps.subList(part * steps.size() / PARTS, (part + 1) * steps.size() / PARTS);
            entries[part] = Bench.median(DpSlamRuns.column(some, Step::entries));
            times[part] = Bench.median(DpSlamRuns.column(some, Step::milliseconds));
        }
        page.plot("step", "Time for a step on mit-killian", "Map entries", "Milliseconds")
                .points("Median", entries, times);
        List<Step> early = steps.subList(0, steps.size() / 4);
        List<Step> late = steps.subList(steps.size() - early.size(), steps.size());
        double slower = Bench.median(DpSlamRuns.column(late, Step::milliseconds))
                / Bench.median(DpSlamRuns.column(early, Step::milliseconds));
        double larger = Bench.median(DpSlamRuns.column(late, Step::entries))
                / Bench.median(DpSlamRuns.column(early, Step::entries));
        page.target(
                "A step in the last quarter takes at most " + MAX_GROWTH + " times one in the first",
                Page.number(slower, 3) + " times, in a map " + Page.number(larger, 2) + " times as large",
                slower <= MAX_GROWTH);
    }

    private static void culling(Page page, MapView tracked) {
        page.text("""
                ## Culling

                The mean time for a step on the first 50 scans of loop5, with 9,000 proposals. The paper reports a gain \
                of about 6. Only the first round casts each proposal's beams, so only that one is culled in passes.""");
        Page.Table table = page.table("Options", "1 pass, ms", "6 passes, ms", "Gain");
        addGain(table, "The defaults", tracked, Map.of());
        addGain(table, "`rounds=1`", tracked, Map.of("rounds", 1));
        addGain(
                table,
                "`rounds=1`, `wholeBeams=true`, as in the paper",
                tracked,
                Map.of("rounds", 1, "wholeBeams", true));
    }

    private static void addGain(Page.Table table, String name, MapView tracked, Map<String, ?> options) {
        double whole = meanMilliseconds(tracked, options, 1);
        double culled = meanMilliseconds(tracked, options, 6);
        table.row(name, whole, culled, whole / culled);
    }

    private static double meanMilliseconds(MapView tracked, Map<String, ?> options, int passes) {
        Map<String, Object> all = new HashMap<>(options);
        all.putAll(Map.of("proposals", PROPOSALS, "cullingPasses", passes));
        List<Step> steps = DpSlamRuns.replay(tracked, CULLING_SCANS, all, UnaryOperator.identity());
        return DoubleStream.of(DpSlamRuns.column(steps, Step::milliseconds))
                .average()
                .orElseThrow();
    }
}
