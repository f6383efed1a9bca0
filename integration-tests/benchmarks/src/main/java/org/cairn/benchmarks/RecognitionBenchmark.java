package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.PlacesPlugin;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.frontends.placerecognition.bayes.BayesPlugin;
import org.cairn.frontends.placerecognition.relocation.RelocationPlugin;
import org.cairn.frontends.proximity.ProximityPlugin;
import org.cairn.runtime.store.MapFile;

/** The recognisers with no prior on a real map, and among corridors that are all alike. */
final class RecognitionBenchmark implements Benchmark {
    private static final int RESTARTS = 100;
    private static final int CORRIDOR_RESTARTS = 30;
    private static final List<String> CORRIDOR_DRIFTS = List.of("1", "3");

    /** The system property {@code recogniser} picks one by its id. */
    private final List<PlacesPlugin> recognisers = Stream.of(
                    new ProximityPlugin(), new BayesPlugin(), new RelocationPlugin())
            .filter(plugin -> System.getProperty("recogniser", plugin.id()).equals(plugin.id()))
            .toList();

    @Override
    public String title() {
        return "Place recognition: restarts with no prior, and identical corridors";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        page.text("""
                A map is made once, at the defaults, and its trajectory is the truth. Each restart is a new recording \
                that replays 10 m of the run from a random point, in an unrelated frame, tracked by `scan-graph`. The \
                recogniser's first closure with the map is right if it puts the robot within 0.5 m and 10°. "Whole" \
                is the map as made, which holds the very scans that are replayed. "Held out" lacks the ranges of \
                20 m in every 60, and the restarts replay only those stretches; some of them were driven only once. \
                A restart is "covered" if half of it lies within 1 m of the path that was kept. \
                The intel log is from Radish, by D. Hähnel. The corridors are simulated. The restarts are drawn with `--seed\s""" + bench.seed() + "`.");
        Page.Table table = page.table(
                "Map", "Recogniser", "Restarts", "Right", "Wrong", "Right, of the covered", "Median travel, m");
        Restarts intel = new Restarts(map(bench, bench.plainLog("intel"), "proximity"), bench.seed());
        Restarts corridors = new Restarts(map(bench, corridors(bench, "1"), "proximity"), bench.seed());
        List<Restarts.Tally> whole = new ArrayList<>();
        List<Restarts.Tally> heldOut = new ArrayList<>();
        for (PlacesPlugin recogniser : recognisers) {
            whole.add(addRow(table, "intel, whole", recogniser, intel, RESTARTS, false));
            Restarts.Tally tally = addRow(table, "intel, held out", recogniser, intel, RESTARTS, true);
            heldOut.add(tally);
            page.target(
                    "`" + recogniser.id() + "` finds 80% of intel's covered, held-out restarts, with at most one wrong",
                    tally.coveredRight() + " of " + tally.covered() + ", " + tally.wrong() + " wrong",
                    tally.coveredRight() >= 0.8 * tally.covered() && tally.wrong() <= 1);
            addRow(table, "corridors, whole", recogniser, corridors, CORRIDOR_RESTARTS, false);
            addRow(table, "corridors, held out", recogniser, corridors, CORRIDOR_RESTARTS, true);
        }
        judge(page, "whole", whole);
        judge(page, "held out", heldOut);
        closeLoops(bench, page);
    }

    private static void judge(Page page, String map, List<Restarts.Tally> tallies) {
        Restarts.Tally best = Collections.max(
                tallies,
                Comparator.comparingInt(
                        tally -> tally.wrong() > 1 ? -1 : tally.metres().size()));
        page.target(
                "On intel, " + map + ", the best recogniser is right at least 90 times in 100, and wrong at most once",
                best.metres().size() + " right, " + best.wrong() + " wrong",
                best.metres().size() >= 90 && best.wrong() <= 1);
    }

    private void closeLoops(Bench bench, Page page) throws IOException {
        page.text("""
                `cairn map --places ID` then maps two tours of the simulated world `corridors`, whose four corridors \
                are alike in every detail. Every closure that it made is compared with the true poses.""");
        Page.Table table = page.table("Recogniser", "Odometry drift", "Closures", "False");
        for (PlacesPlugin recogniser : recognisers) {
            int closures = 0;
            long wrong = 0;
            for (String drift : CORRIDOR_DRIFTS) {
                Path log = corridors(bench, drift);
                MappedRun run = new MappedRun(map(bench, log, recogniser.id()), MappedRun.read(log));
                long falseOnes = run.falseClosures();
                table.row(recogniser.id(), drift + "×", run.closures().size(), falseOnes);
                closures += run.closures().size();
                wrong += falseOnes;
            }
            page.target(
                    "`" + recogniser.id() + "` closes loops among identical corridors, and no false one",
                    wrong + " false of " + closures,
                    closures > 0 && wrong == 0);
        }
    }

    private static Restarts.Tally addRow(
            Page.Table table, String name, PlacesPlugin recogniser, Restarts restarts, int count, boolean heldOut) {
        Restarts.Tally tally = restarts.run(recogniser, count, heldOut);
        double[] metres =
                tally.metres().stream().mapToDouble(Double::doubleValue).toArray();
        double median = metres.length == 0 ? Double.NaN : Bench.median(metres);
        table.row(
                name,
                recogniser.id(),
                count,
                metres.length,
                tally.wrong(),
                tally.coveredRight() + " of " + tally.covered(),
                median);
        return tally;
    }

    private static Path corridors(Bench bench, String drift) throws IOException {
        Path log = bench.scratch("corridors.log");
        bench.cairn()
                .run(
                        "simulate",
                        "--world",
                        "corridors",
                        "--seed",
                        drift,
                        "--out",
                        log,
                        "--set",
                        "simulator.tours=2",
                        "--set",
                        "simulator.drift=" + drift);
        return log;
    }

    private static MapView map(Bench bench, Path log, String places) throws IOException {
        Path out = bench.scratch("out");
        bench.cairn().run("map", log, "--out", out, "--places", places, "--refiner", "none");
        return MapFile.read(out.resolve(MapFile.NAME)).view();
    }
}
