package org.cairn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.testing.MapOutput;

/** Whether {@code cairn compare} can rank without ground truth, and what it saves over a loop. */
final class CompareBenchmark implements Benchmark {
    private static final List<String> LOGS = List.of("intel", "fr079", "mit-killian");
    private static final List<String> LINEUPS = List.of(
            "defaults=",
            "unrefined=--refiner none",
            "no-loops=--places none",
            "no-loops-unrefined=--places none --refiner none",
            "no-backend=--backend none",
            "odometry=--frontend odometry --places none --refiner none",
            "odometry-refined=--frontend odometry --places none",
            "short-range=--set mapper.maxRangeMetres=4",
            "coarse=--set scan-graph.keyframeMetres=2 --set scan-graph.windowKeyframes=1 --refiner none",
            "histogram=--matcher histogram --refiner none");

    @Override
    public String title() {
        return "Comparing line-ups: ranking by quality, and speed";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        ranking(bench, page);
        speed(bench, page);
    }

    private static void ranking(Bench bench, Page page) throws IOException {
        page.text(
                "One `cairn compare` maps the three real logs with each line-up. A cell has the mean error over the relations in metres, and the quality score, which is made without them.");
        List<Object> command = new ArrayList<>(List.of("compare", "--out", bench.scratch("real")));
        for (String log : LOGS) {
            Files.copy(bench.data("data/logs/" + log + ".relations"), bench.scratch(log + ".relations"));
            command.add(bench.plainLog(log));
        }
        LINEUPS.forEach(lineup -> command.addAll(List.of("--try", lineup)));
        bench.cairn().run(command.toArray());
        JsonNode inputs = MapOutput.json(bench.scratch("real/compare.json")).get("inputs");
        Page.Table table =
                page.table(Stream.concat(Stream.of("Flags"), LOGS.stream()).toArray(String[]::new));
        for (int lineup = 0; lineup < LINEUPS.size(); lineup++) {
            List<Object> row = new ArrayList<>(
                    List.of(lineup == 0 ? "None" : "`" + LINEUPS.get(lineup).split("=", 2)[1] + "`"));
            for (JsonNode input : inputs) {
                JsonNode run = input.get("runs").get(lineup);
                row.add(
                        run.has("failure")
                                ? "failed"
                                : Page.number(run.get("error_m").asDouble(), 3) + ", "
                                        + Page.number(run.get("score").asDouble(), 2));
            }
            table.row(row.toArray());
        }
        int pairs = 0;
        int right = 0;
        for (JsonNode input : inputs) {
            for (JsonNode good : input.get("runs")) {
                for (JsonNode bad : input.get("runs")) {
                    if (good.has("error_m")
                            && bad.path("error_m").asDouble()
                                    >= 2 * good.get("error_m").asDouble()) {
                        pairs++;
                        right += good.get("score").asDouble() > bad.get("score").asDouble() ? 1 : 0;
                    }
                }
            }
        }
        page.target(
                "Where one error is at least twice another, quality orders 95% of the pairs rightly",
                right + " of " + pairs, pairs > 0 && right >= 0.95 * pairs);
    }

    private static void speed(Bench bench, Page page) throws IOException {
        int count = bench.count(40);
        page.text(
                "For speed, " + count
                        + " simulated recordings of 300 scans are mapped with the defaults and with `--refiner none`: by a loop over `cairn map`, and then by one `cairn compare`.");
        List<Object> command = new ArrayList<>(
                List.of("compare", "--out", bench.scratch("short"), "--try", "joint=", "--try", "none=--refiner none"));
        List<Path> trajectories = new ArrayList<>();
        double loop = 0;
        for (int i = 0; i < count; i++) {
            Path log = bench.scratch(i + ".log");
            bench.cairn()
                    .run(
                            "simulate",
                            "--world",
                            "office",
                            "--seed",
                            bench.seed() + i,
                            "--set",
                            "simulator.maxScans=300",
                            "--out",
                            log);
            command.add(log);
            for (String refiner : List.of("joint", "none")) {
                Path out = bench.scratch(refiner + i);
                loop += bench.cairn()
                        .run("map", log, "--refiner", refiner, "--out", out)
                        .seconds();
                trajectories.add(out.resolve("trajectory.tum"));
            }
        }
        double seconds = bench.cairn().run(command.toArray()).seconds();
        List<String> folders =
                MapOutput.json(bench.scratch("short/compare.json")).findValuesAsText("folder");
        int same = 0;
        for (int run = 0; run < folders.size(); run++) {
            same += Files.mismatch(
                                    trajectories.get(run),
                                    bench.scratch("short/" + folders.get(run) + "/trajectory.tum"))
                            < 0
                    ? 1
                    : 0;
        }
        page.target(
                "At most 0.6 of the loop's time",
                Page.number(seconds, 3) + " s against " + Page.number(loop, 3) + " s",
                seconds <= 0.6 * loop);
        page.target(
                "The same trajectories, byte for byte",
                same + " of " + trajectories.size(),
                same == trajectories.size());
    }
}
