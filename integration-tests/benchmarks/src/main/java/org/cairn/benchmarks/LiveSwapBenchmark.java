package org.cairn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.testing.Await;
import org.cairn.testing.PoseConsumer;
import org.cairn.testing.RunningHome;

/** The time from a scan to its pose, and what a swap adds to it, as a consumer of the pose stream sees them. */
final class LiveSwapBenchmark implements Benchmark {
    private static final int RATE = 20;
    private static final double LIMIT_MILLIS = 10;
    private static final long MILLIS_BETWEEN_SWAPS = 400;

    /** A swap's pause may fall on the scan before its own, and may leave a queue behind it. */
    private static final int SCANS_BEFORE = 1;

    private static final int SCANS_AFTER = 1;

    /** Each role goes to an alternative and back. */
    private static final List<Map.Entry<String, String>> SWAPS = List.of(
            Map.entry("backend", "multigrid"), Map.entry("backend", "cholesky"),
            Map.entry("matcher", "correlative"), Map.entry("matcher", "icp"),
            Map.entry("frontend", "odometry"), Map.entry("frontend", "scan-graph"),
            Map.entry("places", "none"), Map.entry("places", "proximity"));

    private record Replay(JsonNode status, double[] millis) {}

    @Override
    public String title() {
        return "Live: the time to a pose, and the pause of a swap";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        page.text("""
                `cairn run` replays intel at 20 times real speed, about 100 scans a second, from a cold start and with \
                the map being saved. Another process reads `/api/poses`. A scan's latency runs from when it was due to \
                when that process has its pose, so it includes the queue, tracking, garbage collection and HTTP. Every \
                0.8 s one of the back-end, matcher, front-end and recogniser is swapped over HTTP for an alternative, and \
                0.4 s later back. The pause of a swap is the greatest latency among the scans just before, at and just \
                after the switch, less the median latency of the whole run. The same measure midway between swaps shows \
                how much of that is there anyway. The log is from Radish, by D. Hähnel.""");
        Replay replay = replay(bench.scratch("home"), bench.plainLog("intel"));
        double[] millis = replay.millis;
        double usual = Bench.median(millis);
        double[] scans = replay.status.get("swaps").findValues("scan").stream()
                .mapToDouble(JsonNode::asDouble)
                .filter(scan -> scan >= SCANS_BEFORE && scan + SCANS_AFTER < millis.length)
                .toArray();
        double[] pauses = DoubleStream.of(scans)
                .map(scan -> longestAround(millis, scan) - usual)
                .toArray();
        double[] midway = IntStream.range(1, scans.length)
                .mapToDouble(i -> longestAround(millis, (scans[i - 1] + scans[i]) / 2) - usual)
                .toArray();
        double[] early = Arrays.copyOfRange(pauses, 0, pauses.length / 3);
        double[] late = Arrays.copyOfRange(pauses, pauses.length - pauses.length / 3, pauses.length);

        Page.Table table =
                page.table("Milliseconds", "Count", "Median", "90th percentile", "99th percentile", "Greatest");
        addRow(table, "From a scan to its pose", millis);
        addRow(table, "Pause of a swap", pauses);
        addRow(table, "... in the first third", early);
        addRow(table, "... in the last third", late);
        addRow(table, "The same measure midway between swaps", midway);
        addRow(
                table,
                "Tracking stood still, by `pause_ms`",
                replay.status.get("swaps").findValues("pause_ms").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray());
        page.plot("pauses", "The pause of each swap", "Scans in the map", "Pause, ms")
                .points("Swap", scans, pauses);

        below(page, "A swap's pause", percentile(pauses, 0.99));
        below(page, "From a scan to its pose, with loop closures and swaps,", percentile(millis, 0.99));
        page.target(
                "From a scan to its pose is within 3 ms at the 99th percentile",
                Page.number(percentile(millis, 0.99), 2) + " ms",
                percentile(millis, 0.99) <= 3);
        double added = percentile(pauses, 0.99) - percentile(midway, 0.99);
        page.target(
                "At the 99th percentile, a swap adds under 2 ms to the measure midway",
                Page.number(added, 2) + " ms",
                added < 2);
        page.target(
                "The median pause is at most 0.5 ms longer in the last third than in the first",
                Page.number(Bench.median(late), 2) + " ms against " + Page.number(Bench.median(early), 2) + " ms",
                Bench.median(late) <= Bench.median(early) + 0.5);
        int read = replay.status.get("scans_read").asInt();
        page.target("No scan is dropped", millis.length + " poses for " + read + " scans", millis.length == read);
    }

    private static Replay replay(Path home, Path log) throws IOException, InterruptedException {
        try (RunningHome container = RunningHome.start(home, "--rate", RATE, "--refiner", "none")) {
            PoseConsumer consumer = new PoseConsumer(container);
            container.call("POST", "/api/sources", Map.of("source", log.toString()));
            Await.until("the first pose", () -> consumer.count() > 0);
            // Asking for the status takes CPU time from the container, so it waits until the poses stop.
            for (int turn = 0, seen = 0; consumer.count() > seen || !container.isIdle(); turn++) {
                seen = consumer.count();
                Thread.sleep(MILLIS_BETWEEN_SWAPS);
                Map.Entry<String, String> swap = SWAPS.get(turn % SWAPS.size());
                container.call("PUT", "/api/roles/" + swap.getKey(), Map.of("plugin", swap.getValue()));
            }
            JsonNode status = container.awaitEndOfInput();
            container.terminate();
            return new Replay(
                    status,
                    consumer.all().stream()
                            .mapToDouble(PoseConsumer.Received::millis)
                            .toArray());
        }
    }

    private static double longestAround(double[] millis, double scan) {
        return Arrays.stream(millis, (int) scan - SCANS_BEFORE, (int) scan + SCANS_AFTER + 1)
                .max()
                .orElseThrow();
    }

    private static void below(Page page, String what, double millis) {
        page.target(
                what + " is under 10 ms at the 99th percentile", Page.number(millis, 2) + " ms", millis < LIMIT_MILLIS);
    }

    private static void addRow(Page.Table table, String name, double[] millis) {
        table.row(
                name,
                millis.length,
                Bench.median(millis),
                percentile(millis, 0.9),
                percentile(millis, 0.99),
                percentile(millis, 1));
    }

    private static double percentile(double[] values, double share) {
        return DoubleStream.of(values).sorted().toArray()[(int) Math.ceil(share * values.length) - 1];
    }
}
