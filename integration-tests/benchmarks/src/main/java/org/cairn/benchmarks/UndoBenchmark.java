package org.cairn.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.testing.Await;
import org.cairn.testing.FaultyPlugins;
import org.cairn.testing.MapOutput;
import org.cairn.testing.PoseConsumer;
import org.cairn.testing.RunningHome;

/** Undoing a bad swap while the robot drives, and what probation undoes by itself. */
final class UndoBenchmark implements Benchmark {
    private static final byte[] NOTHING = {};

    @Override
    public String title() {
        return "Undo and probation";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        undo(bench, page);
        probation(bench, page);
    }

    private static void undo(Bench bench, Page page) throws Exception {
        page.text("""
        Intel is replayed at 20 times real speed with probation off. At scan 2000 a recogniser takes over that ties \
        every tenth keyframe 0.5 m and 3° from where it belongs, and 60 s later that is undone. The delay runs from \
        when a scan was due until its pose reaches another process.""");
        Path log = bench.plainLog("intel");
        bench.cairn().run("map", log, "--out", bench.scratch("plain"));
        double plain =
                bench.score("intel", bench.scratch("plain/trajectory.tum")).meanMetres();
        Path home = bench.scratch("undo");
        List<PoseConsumer.Received> poses;
        double start;
        double end;
        String bent;
        try (RunningHome container = RunningHome.start(home, "--rate", 20, "--set", "mapper.probation=false")) {
            container.call("POST", "/api/bundles", FaultyPlugins.jar());
            PoseConsumer consumer = new PoseConsumer(container);
            container.call("POST", "/api/sources", Map.of("source", log.toString()));
            Await.until("scan 2000", () -> consumer.count() >= 2000);
            container.call("PUT", "/api/roles/places", Map.of("plugin", "gullible"));
            Thread.sleep(60_000);
            bent = container.status().at("/quality/verdict").asText();
            start = PoseConsumer.now();
            container.call("POST", "/api/undo", NOTHING);
            end = PoseConsumer.now() + 0.5;
            while (!container.isIdle()) {
                Thread.sleep(2000);
            }
            container.terminate();
            poses = consumer.all();
        }
        double error = bench.score("intel", home.resolve("trajectory.tum")).meanMetres();
        double all = percentile99(poses.stream());
        double during = percentile99(poses.stream().filter(pose -> pose.readAt() >= start && pose.readAt() <= end));
        page.table("Verdict before the undo", "The undo, s", "Error, m", "Undisturbed, m")
                .row(bent, end - 0.5 - start, error, plain);
        page.target(
                "The error is within 10% of an undisturbed run's",
                Page.number(error / plain, 3) + " times", error <= 1.1 * plain);
        List<Double> stamps = stamps(bench.scratch("plain"));
        boolean once = stamps(home).equals(stamps)
                && poses.stream()
                        .map(PoseConsumer.Received::scan)
                        .toList()
                        .equals(IntStream.range(0, stamps.size()).boxed().toList());
        page.target("Every scan is used once", poses.size() + " of " + stamps.size(), once);
        page.target(
                "A pose within 10 ms at the 99th percentile, also during the undo",
                Page.number(all, 2) + " ms, and " + Page.number(during, 2) + " ms",
                Math.max(all, during) <= 10);
    }

    private static void probation(Bench bench, Page page) throws Exception {
        page.text("""
        ## Probation

        Each log is replayed as fast as it is tracked, with swaps at even intervals. `gullible` is the recogniser \
        above, and `stretched` a matcher with a scale error of 3%.""");
        Page.Table table = page.table("Log", "Swaps", "Undone", "Final error, m");
        int caught = 0;
        for (String swap : List.of("places=gullible", "matcher=stretched")) {
            caught += undone(bench, table, "intel", 13_631, List.of(swap));
        }
        page.target("Probation undoes both faulty plug-ins", caught + " of 2", caught == 2);
        List<String> swaps = List.of(
                "backend=gauss-seidel",
                "matcher=correlative",
                "backend=sgd",
                "matcher=icp",
                "backend=multigrid",
                "backend=sqp",
                "backend=cholesky");
        int wrongly = undone(bench, table, "mit-killian", 17_400, swaps)
                + undone(bench, table, "intel", 13_631, swaps)
                + undone(bench, table, "fr079", 4900, swaps);
        page.target(
                "It undoes no swap among the default matchers and graph back-ends",
                wrongly + " of " + 3 * swaps.size(),
                wrongly == 0);
    }

    private static int undone(Bench bench, Page.Table table, String log, int scans, List<String> swaps)
            throws Exception {
        Path home = bench.scratch(log + "-" + swaps.get(0));
        Files.write(Files.createDirectories(home.resolve("deploy")).resolve("faulty.jar"), FaultyPlugins.jar());
        List<Object> arguments = new ArrayList<>(List.of(bench.plainLog(log), "--rate", 0));
        for (int i = 0; i < swaps.size(); i++) {
            arguments.add("--swap=" + (i + 1) * scans / Math.max(4, swaps.size() + 1) + ":" + swaps.get(i));
        }
        List<String> undone = new ArrayList<>();
        try (RunningHome container = RunningHome.start(home, arguments.toArray())) {
            do {
                Thread.sleep(1000);
            } while (!container.isIdle()
                    || container.get("/api/history").get("probation_pending").asBoolean());
            container.get("/api/history").get("history").forEach(step -> {
                if (step.get("kind").asText().equals("undo")) {
                    undone.add(step.get("text").asText());
                }
            });

            container.terminate();
        }
        table.row(
                log,
                String.join(", ", swaps),
                undone.isEmpty() ? "none" : String.join(" ", undone),
                bench.score(log, home.resolve("trajectory.tum")).meanMetres());
        return undone.size();
    }

    private static List<Double> stamps(Path folder) {
        return new MapOutput(folder)
                .trajectory().stream().map(MapOutput.Stamped::stamp).toList();
    }

    private static double percentile99(Stream<PoseConsumer.Received> poses) {
        double[] millis =
                poses.mapToDouble(PoseConsumer.Received::millis).sorted().toArray();
        return millis[(int) Math.ceil(0.99 * millis.length) - 1];
    }
}
