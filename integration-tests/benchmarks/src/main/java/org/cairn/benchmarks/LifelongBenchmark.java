package org.cairn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.MapOutput;
import org.cairn.testing.PoseConsumer;
import org.cairn.testing.RunningHome;

/** What twenty tours of one building cost, beside two. */
final class LifelongBenchmark implements Benchmark {
    private static final int TOURS = 20;
    private static final double MOST_GROWTH = 1.5;

    private record Figures(int scans, int keyframes, double heapMegabytes, double millisPerScan, double rmsMetres) {}

    @Override
    public String title() {
        return "Lifelong mapping";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException, InterruptedException {
        page.text("""
                `cairn run --rate 0` maps tours of the simulated office, in which a fifth of the furniture moves after \
                each tour. The heap is the container's live objects at the end. The time is that of the last tour, by \
                the pose stream; the second tour's still includes some compilation. The error is the RMS distance from \
                the true path over all tours, with no refiner.""");
        Page.Table table = page.table("Tours", "Lifelong", "Scans", "Keyframes", "Heap, MB", "ms/scan", "Error, m");
        Figures second = map(bench, table, 2, true);
        Figures last = map(bench, table, TOURS, true);
        Figures plain = map(bench, table, 2, false);
        growth(page, "Keyframes", last.keyframes() / (double) second.keyframes());
        growth(page, "Heap", last.heapMegabytes() / second.heapMegabytes());
        growth(page, "Time for each scan", last.millisPerScan() / second.millisPerScan());
        page.target(
                "Error after " + TOURS + " tours within 1 mm of two tours that forget nothing",
                Page.number(last.rmsMetres(), 2) + " against " + Page.number(plain.rmsMetres(), 2) + " m",
                last.rmsMetres() <= plain.rmsMetres() + 0.001);
    }

    private static void growth(Page page, String what, double ratio) {
        page.target(
                what + " within " + MOST_GROWTH + " times the second tour's",
                Page.number(ratio, 3) + " times",
                ratio <= MOST_GROWTH);
    }

    private static Figures map(Bench bench, Page.Table table, int tours, boolean lifelong)
            throws IOException, InterruptedException {
        Path log = bench.scratch(tours + ".log");
        String[] world = {"--set=simulator.tours=" + tours, "--set=simulator.movedFurniture=0.2"};
        bench.cairn().run("simulate", "--world", "office", "--out", log, world[0], world[1]);
        Path home = bench.scratch(tours + "-" + lifelong);
        try (RunningHome container =
                RunningHome.start(home, "--rate", 0, "--refiner", "none", "--set", "mapper.lifelong=" + lifelong)) {
            PoseConsumer consumer = new PoseConsumer(container);
            container.ctl("use", "sensor", log).succeeded();
            JsonNode status = container.awaitEndOfInput();
            double heap = liveMegabytes(bench, container);
            container.terminate();

            int scans = status.get("scans_used").asInt();
            List<PoseConsumer.Received> lastTour = consumer.all().stream()
                    .filter(pose -> pose.scan() >= scans - scans / tours)
                    .toList();
            PoseConsumer.Received first = lastTour.get(0);
            PoseConsumer.Received last = lastTour.get(lastTour.size() - 1);
            AlignedError error = AlignedError.of(read(log), read(new MapOutput(home).trajectoryFile()));
            Figures figures = new Figures(
                    scans,
                    status.get("keyframes").asInt(),
                    heap,
                    1000 * (last.arrivedAt() - first.arrivedAt()) / (last.scan() - first.scan()),
                    error.rmsMetres());
            table.row(
                    tours,
                    lifelong ? "yes" : "no",
                    scans,
                    figures.keyframes(),
                    heap,
                    figures.millisPerScan(),
                    figures.rmsMetres());
            return figures;
        }
    }

    private static double liveMegabytes(Bench bench, RunningHome container) {
        String histogram = bench.tool(System.getProperty("java.home") + "/bin/jcmd")
                .run(container.process().process().pid(), "GC.class_histogram")
                .output();
        Matcher total = Pattern.compile("Total +\\d+ +(\\d+)").matcher(histogram);
        if (!total.find()) {
            throw new IllegalStateException("jcmd gave no total: " + histogram);
        }
        return Long.parseLong(total.group(1)) / 1e6;
    }

    private static Trajectory read(Path file) {
        return Trajectory.read(InputSource.of(file), System.err::println);
    }
}
