package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.runtime.store.MapFile;
import org.cairn.testing.Crashes;
import org.cairn.testing.Crashes.Moment;

/** What {@code kill -9} costs a running container. */
final class CrashBenchmark implements Benchmark {
    private static final int HOMES = 10;
    private static final int KILLS_IN_A_HOME = 10;
    private static final int HOMES_AT_ONCE = 4;

    private record Kill(Moment moment, double secondsLost) {}

    @Override
    public String title() {
        return "Recovering from kill -9";
    }

    @Override
    public void run(Bench bench, Page page) throws InterruptedException, ExecutionException {
        page.text("""
                `cairn run` maps a simulated office at 50 scans a second, and gets SIGKILL at a random moment: mostly \
                while it maps, but also while it starts, or while it finishes after SIGTERM. The map is then read whole, \
                and the next container starts on the same home. Each of ten homes takes ten kills, and four are at work at \
                once. The loss is the time from the oldest scan that the pose stream had announced and the map lacks, to \
                the kill. A map that does not open, or has fewer scans than before, ends the benchmark.""");
        List<Callable<List<Kill>>> homes = IntStream.range(0, HOMES)
                .<Callable<List<Kill>>>mapToObj(seed -> () -> killRepeatedly(bench.scratch("home-" + seed), seed))
                .toList();
        List<Kill> kills = new ArrayList<>();
        ExecutorService lanes = Executors.newFixedThreadPool(HOMES_AT_ONCE);
        try {
            for (Future<List<Kill>> home : lanes.invokeAll(homes)) {
                kills.addAll(home.get());
            }
        } finally {
            lanes.shutdownNow();
        }
        Page.Table table = page.table("Killed while", "Kills", "Median loss, s", "Greatest loss, s");
        for (Moment moment : Moment.values()) {
            double[] losses = kills.stream()
                    .filter(kill -> kill.moment == moment)
                    .mapToDouble(Kill::secondsLost)
                    .toArray();
            table.row(
                    moment.name().toLowerCase(Locale.ROOT),
                    losses.length,
                    Bench.median(losses),
                    DoubleStream.of(losses).max().orElseThrow());
        }
        double worst = kills.stream().mapToDouble(Kill::secondsLost).max().orElseThrow();
        page.target(
                "The map opens after each of 100 kills, with at most a second missing",
                kills.size() + " opened, with at most " + Page.number(worst, 2) + " s missing",
                worst <= 1);
    }

    private static List<Kill> killRepeatedly(Path home, int seed) throws IOException, InterruptedException {
        Crashes crashes =
                new Crashes(home, seed, map -> MapFile.read(map).view().scanCount());
        List<Kill> kills = new ArrayList<>();
        for (int i = 0; i < KILLS_IN_A_HOME; i++) {
            Moment moment = i % 5 == seed % 5
                    ? Moment.STARTING
                    : i == (seed + 2) % KILLS_IN_A_HOME ? Moment.FINISHING : Moment.MAPPING;
            kills.add(new Kill(moment, crashes.kill(moment)));
        }
        return kills;
    }
}
