package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.Trajectory;

/** The experiments of Eliazar and Parr, "DP-SLAM", section 4, on their own log. */
final class DpSlamLoopBenchmark implements Benchmark {
    private static final int SEEDS = 10;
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
    public void run(Bench bench, Page page) throws IOException {
        Path log = bench.data(DpSlamRuns.LOOP5);
        bench.cairn().run("map", log, "--out", bench.scratch("reference"));
        MapView reference = DpSlamRuns.read(bench.scratch("reference"));
        page.text("""
                loop5.log is a 56 m loop of corridors, recorded by A. Eliazar and R. Parr. Each run is `cairn map \
                loop5.log --frontend odometry --places none --backend dp-slam --refiner none --seed N`; "one map" adds \
                `--set dp-slam.particles=1`. The log has no ground truth, so RMS is the distance from the default \
                pipeline's trajectory after a rigid alignment. The seam measures single walls: of the returns in the \
                run's last quarter that lie within 0.4 m of one from its first, it is the share within 0.06 m. The \
                default pipeline's is %.0f%%. A loop is closed if RMS is under 0.15 m and the seam is at least nine \
                tenths of that.""".formatted(100 * seam(reference)));
        Page.Table table = page.table("Seed", "RMS, m", "Seam, %", "One map: RMS, m", "One map: seam, %");
        int closed = 0;
        int closedByOne = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            Result many = measure(bench, reference, "--seed", seed);
            Result one = measure(bench, reference, "--seed", seed, "--set", "dp-slam.particles=1");
            table.row(seed, many.rmsMetres, Math.round(100 * many.seam), one.rmsMetres, Math.round(100 * one.seam));
            closed += many.closed ? 1 : 0;
            closedByOne += one.closed ? 1 : 0;
        }
        page.text("The filter closes the loop on " + closed + " of the seeds, and one map on " + closedByOne + ".");
        page.target("The loop closes on at least 9 of 10 seeds", closed + " of " + SEEDS, closed >= SEEDS - 1);
        compareWithThePaper(bench, page, reference);
        plotTheTree(page, DpSlamRuns.tracked(bench, log, "odometry"));
    }

    private static void compareWithThePaper(Bench bench, Page page, MapView reference) throws IOException {
        page.text("""
                ## The paper's own steps

                One run each, with seed 1. `rounds=1` proposes from the motion model alone and keeps the likeliest \
                proposals; `wholeBeams=true` casts each beam from the scanner.""");
        Page.Table table = page.table("Options", "RMS, m", "Seam, %");
        for (String options : List.of("wholeBeams=true", "rounds=1 proposals=9000", "rounds=1 wholeBeams=true")) {
            Object[] arguments = Stream.of(options.split(" "))
                    .flatMap(option -> Stream.of("--set", "dp-slam." + option))
                    .toArray();
            Result result = measure(bench, reference, arguments);
            table.row("`" + options + "`", result.rmsMetres, Math.round(100 * result.seam));
        }
    }

    private static Result measure(Bench bench, MapView reference, Object... arguments) throws IOException {
        Path out = bench.scratch("out");
        DpSlamRuns.map(bench.cairn(), bench.data(DpSlamRuns.LOOP5), "odometry", "dp-slam", out, arguments);
        MapView map = DpSlamRuns.read(out);
        double rms =
                AlignedError.of(Trajectory.of(reference), Trajectory.of(map)).rmsMetres();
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
