package org.cairn.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.benchmarks.DpSlamRuns.Step;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.OutputFiles;
import org.cairn.sensors.simulator.Simulation;

/** The experiments of Eliazar and Parr, "DP-SLAM", section 4, on their own log. */
final class DpSlamLoopBenchmark implements Benchmark {
    private static final int PAPER_SEEDS = 4;
    private static final double MAX_RMS_METRES = 0.15;
    private static final double SAME_WALL_METRES = 0.06;
    private static final double NEAR_WALL_METRES = 0.4;
    /** Even a perfect map has returns just past the end of an old wall, so the seam is judged against the reference's. */
    private static final double LEAST_SHARE_OF_REFERENCE = 0.9;

    private static final int HANDICAP = 4;

    private record Result(double rmsMetres, double seam, boolean closed) {}

    @Override
    public String title() {
        return "DP-SLAM: closing the authors' loop";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        Path log = bench.data(DpSlamRuns.LOOP5);
        WarmCairn cairn = new WarmCairn(bench.scratch("felix"));
        try {
            realLoop(bench, page, cairn, log);
            simulatedLoops(bench, page, cairn);
        } finally {
            cairn.stop();
        }
        plotTheTree(page, DpSlamRuns.tracked(bench, log, "odometry"));
    }

    private static void realLoop(Bench bench, Page page, WarmCairn cairn, Path log) {
        MapView reference = MappedRun.map(bench, cairn, log);
        page.text("""
                loop5.log is a 56 m loop of corridors, recorded by A. Eliazar and R. Parr. Each run is `cairn map \
                loop5.log --frontend odometry --places none --backend dp-slam --refiner none --seed N`, with N from \
                %d on. The log has no ground truth, so RMS is the distance from the default \
                pipeline's trajectory after a rigid alignment. The seam measures single walls: of the returns in the \
                run's last quarter that lie within 0.4 m of one from its first, it is the share within 0.06 m. The \
                default pipeline's is %.0f%%. A loop is closed if RMS is under 0.15 m and the seam is at least nine \
                tenths of that.""".formatted(bench.seed(), 100 * seam(reference)));
        Page.Table table = page.table("Option", "Closed", "Median RMS, m", "Seams, %");
        int count = bench.count(20);
        Function<String, LongFunction<Result>> with =
                option -> seed -> measure(bench, cairn, log, reference, seed, option);
        long closed = addRow(table, "None", bench.seed(), count, with.apply("paper=false"));
        addRow(table, "`particles=1`: one map", bench.seed(), Math.min(count, PAPER_SEEDS), with.apply("particles=1"));
        addRow(table, "`paper=true`", bench.seed(), Math.min(count, PAPER_SEEDS), with.apply("paper=true"));
        page.target("loop5 closes on 18 of 20 seeds", closed + " of " + count, closed >= 0.9 * count);
    }

    private static void simulatedLoops(Bench bench, Page page, WarmCairn cairn) {
        page.text("""
                ## Simulated loops

                The same command and test, against the true poses. The seed also draws the layout. The scanner reaches \
                8 m, as the paper's does. `loop` is a ring of 27 m, and `campus` one block of 120 m.""");
        Page.Table table = page.table("World", "Closed", "Median RMS, m", "Seams, %");
        int count = bench.count(20) / 2;
        long closed = 0;
        for (String world : List.of("loop", "campus")) {
            closed += addRow(table, "`" + world + "`", bench.seed(), count, seed -> {
                Map<String, ?> options = Map.of("layout", seed, "campusBlocks", 1, "maxRangeMetres", 8);
                Path log = bench.scratch("simulated.log");
                OutputFiles.replace(log, Simulation.of(world, seed, options)::writeLog);
                return measure(
                        bench, cairn, log, Simulation.of(world, seed, options).trueMap(), seed, "paper=false");
            });
        }
        page.target("Simulated loops close as often", closed + " of " + 2 * count, closed >= 0.9 * 2 * count);
    }

    /** Returns how many closed. */
    private static long addRow(Page.Table table, String name, long firstSeed, int count, LongFunction<Result> run) {
        List<Result> results =
                LongStream.range(firstSeed, firstSeed + count).mapToObj(run).toList();
        long closed = results.stream().filter(Result::closed).count();
        table.row(
                name,
                closed + " of " + count,
                Bench.median(results.stream().mapToDouble(Result::rmsMetres).toArray()),
                results.stream()
                        .map(result -> Long.toString(Math.round(100 * result.seam)))
                        .collect(Collectors.joining(", ")));
        return closed;
    }

    private static Result measure(Bench bench, WarmCairn cairn, Path log, MapView reference, long seed, String option) {
        MapView map = MappedRun.map(
                bench,
                cairn,
                log,
                "--frontend=odometry",
                "--places=none",
                "--backend=dp-slam",
                "--refiner=none",
                "--seed=" + seed,
                "--set=dp-slam." + option);
        double rms = new MappedRun(map, Trajectory.of(reference)).rmsMetres();
        double seam = seam(map);
        return new Result(rms, seam, rms < MAX_RMS_METRES && seam >= LEAST_SHARE_OF_REFERENCE * seam(reference));
    }

    private static void plotTheTree(Page page, MapView tracked) {
        page.text("""
                ## The ancestry tree

                As in the paper's figures 3 and 4, the handicapped run ignores three of every four beams. Both have \
                the default options and seed 1.""");
        List<Step> all = DpSlamRuns.replay(tracked, tracked.scanCount(), Map.of(), UnaryOperator.identity());
        List<Step> few = DpSlamRuns.replay(tracked, tracked.scanCount(), Map.of(), DpSlamLoopBenchmark::handicapped);
        record Figure(String id, String title, String unit, ToDoubleFunction<Step> value) {}
        Page.Table table = page.table("", "Mean", "Highest", "Handicapped: mean", "Handicapped: highest");
        for (Figure figure : List.of(
                new Figure("coalescence", "Depth of coalescence", "Steps", Step::coalescenceDepth),
                new Figure("entries", "Map entries", "Entries", Step::entries),
                new Figure("ancestors", "Live ancestors", "Nodes of the tree", Step::ancestors))) {
            double[] full = DpSlamRuns.column(all, figure.value);
            double[] thin = DpSlamRuns.column(few, figure.value);
            table.row(figure.title, mean(full), highest(full), mean(thin), highest(thin));
            page.plot(figure.id, figure.title, "Step", figure.unit)
                    .line("All beams", DpSlamRuns.column(all, Step::number), full)
                    .line("Handicapped", DpSlamRuns.column(few, Step::number), thin);
        }
    }

    private static double mean(double[] values) {
        return DoubleStream.of(values).average().orElseThrow();
    }

    private static long highest(double[] values) {
        return Math.round(DoubleStream.of(values).max().orElseThrow());
    }

    private static Scan handicapped(Scan scan) {
        RangeFinder laser = scan.sweep().finder();
        Fan fan = (Fan) laser.beams();
        float[] ranges = new float[scan.beamCount() / HANDICAP];
        for (int beam = 0; beam < ranges.length; beam++) {
            ranges[beam] = scan.range(HANDICAP * beam);
        }
        Fan sparse = new Fan(fan.mount(), fan.firstAngle(), HANDICAP * fan.step(), ranges.length);
        Sweep sweep = new Sweep(new RangeFinder(laser.name(), sparse, laser.minRange(), laser.maxRange(), 0), ranges);
        return new Scan(scan.index(), 0, scan.stamp(), sweep, scan.odometry(), Double.NaN, Pose.IDENTITY);
    }

    private static double seam(MapView map) {
        int quarter = map.scanCount() / 4;
        double[] early = returns(map, IntStream.range(0, quarter));
        double[] late = returns(map, IntStream.iterate(3 * quarter, scan -> scan < map.scanCount(), scan -> scan + 5));
        int near = 0;
        int same = 0;
        for (int i = 0; i < late.length; i += 2) {
            double least = Double.POSITIVE_INFINITY;
            for (int j = 0; j < early.length; j += 2) {
                double dx = late[i] - early[j];
                double dy = late[i + 1] - early[j + 1];
                least = Math.min(least, dx * dx + dy * dy);
            }
            near += Math.sqrt(least) < NEAR_WALL_METRES ? 1 : 0;
            same += Math.sqrt(least) < SAME_WALL_METRES ? 1 : 0;
        }
        return (double) same / Math.max(1, near);
    }

    /** Where the scans' beams ended, as x and y in turn. */
    private static double[] returns(MapView map, IntStream scans) {
        return scans.mapToObj(map::scan)
                .flatMap(scan -> IntStream.range(0, scan.beamCount())
                        .filter(scan::hit)
                        .mapToObj(beam -> new Pose(scan.x(beam, scan.range(beam)), scan.y(beam, scan.range(beam)), 0))
                        .map(map.scanPose(scan.index())::compose))
                .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
                .toArray();
    }
}
