package org.cairn.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.lib.text.OutputFiles;
import org.cairn.testing.MapOutput;

/** The default pipeline on simulated robots with random scanners, timing, bodies, odometry and worlds. */
final class RandomRobotsBenchmark implements Benchmark {
    private static final double MOST_METRES = 0.1;
    private static final double LEAST_SHARE = 0.95;

    private record Drawn(int number, RandomRobot robot, double unavoidableMetres) {}

    private record Mapped(Drawn drawn, double metres) {
        boolean passed() {
            return metres <= MOST_METRES;
        }
    }

    @Override
    public String title() {
        return "Random simulated robots";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        int count = bench.count(200);
        page.text(count + " simulated robots are drawn with `--seed " + bench.seed() + "`" + """
                : scanner, timing, body, odometry and world. Each drives for 400 to 800 scans and is mapped with no \
                options. The error is the RMS of the positions after a rigid alignment.""");
        SplittableRandom seeds = new SplittableRandom(bench.seed());
        List<Drawn> robots = IntStream.rangeClosed(1, count)
                .mapToObj(number -> {
                    RandomRobot robot = new RandomRobot(seeds.nextLong(1_000_000_000));
                    return new Drawn(number, robot, Observability.unavoidableMetres(robot));
                })
                .toList();
        List<Drawn> setAside = robots.stream()
                .filter(drawn -> drawn.unavoidableMetres() > 2 * MOST_METRES)
                .sorted(Comparator.comparingDouble(Drawn::unavoidableMetres).reversed())
                .limit(count / 10)
                .toList();
        List<Mapped> all = mapAll(bench, robots);
        List<Mapped> counted =
                all.stream().filter(one -> !setAside.contains(one.drawn())).toList();
        List<Mapped> failed = counted.stream().filter(one -> !one.passed()).toList();
        byTrait(page, counted);
        page.text("## Set aside");
        page.text("""
                This is decided before mapping, from noise-free scans. Where the surfaces in view hold some direction \
                less than one beam would, 2% of the way counts as lost with working odometry, and half without. Robots \
                that lose over 0.2 m are set aside, the worst first and at most one in ten.""");
        list(page, all.stream().filter(one -> setAside.contains(one.drawn())).toList());
        page.text("## Over " + MOST_METRES + " m");
        list(page, failed);
        for (Mapped one : failed) {
            page.text(
                    "```sh\n# Robot " + one.drawn().number() + "\n./"
                            + one.drawn().robot().command("robot.log")
                            + "\n./cairn map robot.log --out out && ./cairn evaluate out/trajectory.tum --reference robot.log\n```");
        }
        int passed = counted.size() - failed.size();
        page.target(
                "At least 95% of the robots map within " + MOST_METRES + " m",
                passed + " of " + counted.size(),
                passed >= LEAST_SHARE * counted.size());
    }

    private static List<Mapped> mapAll(Bench bench, List<Drawn> robots) throws Exception {
        List<Mapped> all = new ArrayList<>();
        WarmCairn cairn = new WarmCairn(bench.scratch("felix"));
        try {
            for (Drawn drawn : robots) {
                double metres = error(bench, cairn, drawn.robot());
                System.out.println("Robot " + drawn.number() + ": " + Page.number(metres, 3) + " m "
                        + drawn.robot().traits());
                all.add(new Mapped(drawn, metres));
            }
        } finally {
            cairn.stop();
        }
        return all;
    }

    /** Infinite if the log is refused. */
    private static double error(Bench bench, WarmCairn cairn, RandomRobot robot) {
        Path log = bench.scratch("robot.log");
        Path out = bench.scratch("out");
        OutputFiles.replace(log, robot.simulation(Map.of())::writeLog);
        try {
            cairn.run(List.of("map", log.toString(), "--out=" + out));
        } catch (IllegalStateException refused) {
            return Double.POSITIVE_INFINITY;
        }
        return AlignedError.of(read(log), read(new MapOutput(out).trajectoryFile()))
                .rmsMetres();
    }

    private static Trajectory read(Path file) {
        return Trajectory.read(InputSource.of(file), warning -> {});
    }

    private static void byTrait(Page page, List<Mapped> counted) {
        Map<String, List<Mapped>> groups = new TreeMap<>(Map.of("All", counted));
        for (Mapped one : counted) {
            one.drawn()
                    .robot()
                    .traits()
                    .forEach(trait -> groups.computeIfAbsent(trait, key -> new ArrayList<>())
                            .add(one));
        }
        Page.Table table = page.table("Robots with", "Count", "Within " + MOST_METRES + " m", "Median error, m");
        groups.forEach((trait, group) -> table.row(
                trait,
                group.size(),
                group.stream().filter(Mapped::passed).count(),
                Bench.median(group.stream().mapToDouble(Mapped::metres).toArray())));
    }

    private static void list(Page page, List<Mapped> robots) {
        if (robots.isEmpty()) {
            page.text("None.");
            return;
        }
        Page.Table table = page.table("Robot", "World", "View", "Traits", "Lost unseen, m", "Error, m");
        for (Mapped one : robots) {
            RandomRobot robot = one.drawn().robot();
            table.row(
                    one.drawn().number(),
                    robot.world(),
                    robot.options().get("fieldOfViewDegrees") + "°, "
                            + robot.options().get("maxRangeMetres") + " m",
                    String.join(", ", robot.traits()),
                    one.drawn().unavoidableMetres(),
                    one.metres());
        }
    }
}
