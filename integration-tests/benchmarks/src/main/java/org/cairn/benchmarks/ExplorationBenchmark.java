package org.cairn.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.sensors.simulator.GridScore;
import org.cairn.sensors.simulator.Segment;
import org.cairn.sensors.simulator.Simulation;

/** Each explorer in each simulated world, from a random start. */
final class ExplorationBenchmark implements Benchmark {
    private static final List<String> WORLDS =
            List.of("loop", "building", "office", "corridors", "floors", "tunnel", "hall", "campus", "random");
    private static final List<String> PLANS = List.of("office", "corridor", "warehouse", "hall", "ring");
    private static final Set<String> BARE = Set.of("tunnel", "corridor.yaml");
    private static final List<String> SONAR = List.of(
            "--set=simulator.scanner=sonar",
            "--frontend=compass-relaxation",
            "--matcher=histogram",
            "--places=bayes",
            "--refiner=none");

    /** A run that is still going by then has not stopped by itself. */
    private static final int MOST_SCANS = 150_000;

    private record Explored(int scans, double metres, double freeShare, double coveredShare, double rmsMetres) {}

    @Override
    public String title() {
        return "Exploration of simulated worlds";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        page.text(
                "`cairn map sim:WORLD --explorer ID`, with " + bench.count(10) + " seeds from " + bench.seed()
                        + ". The seed also draws the furniture and the start."
                        + " The .yaml plans are those of the shared `tools/field_cases.py`. A laser run passes if it stops by itself, the free area of map.pgm"
                        + " is within 5% of the reachable floor, and the RMS error is at most 0.1 m, bare corridors aside."
                        + " Furniture blocks some doors: floor more than 1.5 m from where the robot can stand counts in neither area. Path and grid are aligned rigidly with the truth. The other columns are medians.");
        List<String> worlds = new ArrayList<>(WORLDS);
        for (String plan : PLANS) {
            bench.tool("python3").run(bench.data("tools/field_cases.py"), plan, bench.scratch(plan + ".yaml"));
            worlds.add(plan + ".yaml");
        }

        WarmCairn cairn = new WarmCairn(bench.scratch("cache"));
        try {
            for (String explorer : List.of("frontier", "predicted-places")) {

                Page.Table table = table(page, "`" + explorer + "` with the laser");
                List<String> missed = new ArrayList<>();
                for (String world : worlds) {
                    List<Explored> runs = runs(bench, cairn, world, bench.count(10), List.of("--explorer=" + explorer));
                    if (!row(
                            table,
                            world,
                            runs,
                            run -> Math.abs(run.freeShare() - 1) <= 0.05
                                    && (run.rmsMetres() <= 0.1 || BARE.contains(world)))) {
                        missed.add(world);
                    }
                }
                page.target(
                        "`" + explorer + "` passes on 90% of the seeds in every world",
                        missed.isEmpty() ? "all" : "not in " + String.join(", ", missed),
                        missed.isEmpty());
            }
            sonar(bench, page, cairn, worlds);
        } finally {
            cairn.stop();
        }
    }

    private static void sonar(Bench bench, Page page, WarmCairn cairn, List<String> worlds) {
        Page.Table table = table(page, "`predicted-places` with sonar");
        page.text(
                "The flags are `" + String.join(" ", SONAR)
                        + "`. Echoes carry the free area through walls, so a run passes with 90% of the reachable floor free in the map and 0.2 m RMS.");
        List<String> flags = Stream.concat(SONAR.stream(), Stream.of("--explorer=predicted-places"))
                .toList();
        for (String world : worlds) {
            boolean held = world.equals("loop") || world.equals("office");
            List<Explored> runs = runs(bench, cairn, world, held ? bench.count(10) : 1, flags);
            boolean met = row(table, world, runs, run -> run.coveredShare() >= 0.9 && run.rmsMetres() <= 0.2);
            if (held) {
                page.target(
                        "With sonar, `" + world + "` is covered within 0.2 m on 90% of the seeds",
                        Page.number(median(runs, Explored::rmsMetres), 2) + " m",
                        met);
            }
        }
    }

    private static Page.Table table(Page page, String heading) {
        page.text("## " + heading);
        return page.table(
                "World", "Passed", "Driven, m", "Free area ÷ floor", "Floor covered", "RMS, m", "Worst RMS, m");
    }

    /** Whether nine in ten passed. */
    private static boolean row(Page.Table table, String world, List<Explored> runs, Predicate<Explored> passes) {
        long passed = runs.stream()
                .filter(run -> run.scans() < MOST_SCANS)
                .filter(passes)
                .count();
        table.row(
                world,
                passed + " of " + runs.size(),
                median(runs, Explored::metres),
                median(runs, Explored::freeShare),
                median(runs, Explored::coveredShare),
                median(runs, Explored::rmsMetres),
                runs.stream().mapToDouble(Explored::rmsMetres).max().orElseThrow());
        return 10 * passed >= 9L * runs.size();
    }

    private static double median(List<Explored> runs, ToDoubleFunction<Explored> figure) {
        return Bench.median(runs.stream().mapToDouble(figure).toArray());
    }

    private static List<Explored> runs(Bench bench, WarmCairn cairn, String name, int count, List<String> flags) {
        String world = name.endsWith(".yaml") ? bench.scratch(name).toString() : name;
        return LongStream.range(bench.seed(), bench.seed() + count)
                .mapToObj(seed -> explore(bench, cairn, world, seed, flags))
                .toList();
    }

    private static Explored explore(Bench bench, WarmCairn cairn, String world, long seed, List<String> flags) {
        Map<String, Object> options = Map.of(
                "layout",
                seed,
                "startMetres",
                new SplittableRandom(seed).nextInt(1000),
                "maxScans",
                MOST_SCANS,
                "truthFile",
                bench.scratch("truth.tum"));
        Path out = bench.scratch("out");
        List<String> command = new ArrayList<>(List.of("map", "sim:" + world, "--seed=" + seed, "--out=" + out));
        options.forEach((name, value) -> command.add("--set=simulator." + name + "=" + value));
        command.addAll(flags);
        cairn.run(command);
        Trajectory truth = MappedRun.read(bench.scratch("truth.tum"));
        List<Pose> path = truth.poses().stream().map(StampedPose::pose).toList();
        Trajectory mapped = MappedRun.read(out.resolve("trajectory.tum"));
        GridScore grid = new GridScore(
                RosMap.read(out.resolve("map.yaml")),
                AlignedError.alignment(
                        path,
                        truth.poses().stream()
                                .map(at -> mapped.at(at.stamp()).orElseThrow())
                                .toList()));
        List<Segment> surfaces = Simulation.of(world, seed, options).surfaces();
        return new Explored(
                path.size(),
                IntStream.range(1, path.size())
                        .mapToDouble(i -> path.get(i).distanceTo(path.get(i - 1)))
                        .sum(),
                grid.freeShare(surfaces),
                grid.coveredShare(surfaces),
                AlignedError.of(truth, mapped).rmsMetres());
    }
}
