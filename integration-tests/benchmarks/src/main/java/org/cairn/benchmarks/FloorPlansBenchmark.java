package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.lib.text.OutputFiles;

/** Localisation in simulated floor plans: among people, in identical aisles, in the wrong building and in a huge one. */
final class FloorPlansBenchmark implements Benchmark {
    private static final List<String> WORLDS = List.of("office", "corridor", "warehouse", "hall", "ring");
    private static final int HUGE_CELLS = 4000;

    @Override
    public String title() {
        return "Localisation in simulated floor plans";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        page.text("The plans and drives are simulated by the shared `tools/field_cases.py`, with seeds from "
                + bench.seed()
                + ". Cairn gets no option but `--localize`, and the poses that it gave live are judged.");
        for (String world : WORLDS) {
            bench.tool("python3").run(bench.data("tools/field_cases.py"), world, plan(bench, world));
        }

        LiveTrack people = localise(bench, drive(bench, "office+people", 0), plan(bench, "office"));
        page.target(
                "`office+people`: lost on under 1% of the scans once located",
                percent(people.lostShare()), people.lostShare() < 0.01);
        movedFurniture(bench, page);

        Path cheap = drive(bench, "office+reversed+people", 0);
        LiveTrack track = localise(bench, cheap, plan(bench, "office"));
        double rms = Math.sqrt(
                track.errors(truth(cheap)).map(error -> error * error).average().orElse(Double.NaN));
        double worst = track.errors(truth(cheap)).max().orElse(Double.NaN);
        page.target(
                "`office+reversed+people`: located on 94% of the scans, within 0.04 m RMS and 0.3 m",
                percent(track.locatedShare()) + ", " + Page.number(rms, 2) + " m, " + Page.number(worst, 2) + " m",
                track.locatedShare() >= 0.94 && rms <= 0.04 && worst <= 0.3);
        aisles(bench, page);
        wrongBuildings(bench, page);
        huge(bench, page);
    }

    private static void movedFurniture(Bench bench, Page page) throws IOException {
        Path log = bench.scratch("moved.log");
        Path first = bench.scratch("first");
        bench.cairn().run("map", "sim:office", "--out", first);
        bench.cairn()
                .run(
                        "simulate",
                        "--world",
                        "office",
                        "--seed",
                        bench.seed(),
                        "--set",
                        "simulator.tours=2",
                        "--set",
                        "simulator.movedFurniture=0.34",
                        "--out",
                        log);
        LiveTrack whole = localise(bench, log, first.resolve("map.yaml"));
        List<StampedPose> second =
                whole.all().subList(whole.all().size() / 2, whole.all().size());
        double share = 1
                - new LiveTrack(
                                whole.live().stream()
                                        .filter(pose ->
                                                pose.stamp() >= second.get(0).stamp())
                                        .toList(),
                                second)
                        .locatedShare();
        page.target(
                "Cairn's simulated office, after a third of the furniture has moved: lost on under 1%",
                percent(share), share < 0.01);
    }

    private static void aisles(Bench bench, Page page) throws IOException {
        int seeds = bench.count(20);
        int wrong = 0;
        int located = 0;
        for (int i = 0; i < seeds; i++) {
            Path drive = drive(bench, "warehouse+midaisle", i);
            LiveTrack track = localise(bench, drive, plan(bench, "warehouse"));
            wrong += track.errors(truth(drive)).anyMatch(error -> error > 0.5) ? 1 : 0;
            located += track.endsLocated() ? 1 : 0;
        }
        page.target(
                "`warehouse+midaisle`: no wrong aisle, and located by the end on 90% of the seeds",
                wrong + " wrong, " + located + " of " + seeds + " located", wrong == 0 && located >= 0.9 * seeds);
    }

    private static void wrongBuildings(Bench bench, Page page) throws IOException {
        List<String> located = new ArrayList<>();
        for (String world : WORLDS) {
            Path drive = drive(bench, world, 0);
            for (String other : WORLDS) {
                if (!other.equals(world)
                        && !localise(bench, drive, plan(bench, other)).live().isEmpty()) {
                    located.add(world + " in " + other);
                }
            }
        }
        page.target(
                "A drive in each world is never located in the plan of any of the other four",
                located.isEmpty() ? "none of 20 is" : String.join(", ", located),
                located.isEmpty());
    }

    /** The office over and over, so that every search finds more places than it can keep, and none ever wins. */
    private static void huge(Bench bench, Page page) throws IOException {
        GridImage office = RosMap.read(plan(bench, "office"));
        byte[] cells = new byte[HUGE_CELLS * HUGE_CELLS];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = office.cell(i % HUGE_CELLS % office.width(), i / HUGE_CELLS % office.height());
        }
        GridImage tiled = new GridImage(HUGE_CELLS, HUGE_CELLS, office.resolution(), office.origin(), cells);
        OutputFiles.replace(bench.scratch("huge.pgm"), out -> RosMap.writePgm(tiled, out));
        OutputFiles.replace(plan(bench, "huge"), out -> RosMap.writeYaml(tiled, "huge.pgm", out));
        Measured run = bench.cairn()
                .run(
                        "map",
                        drive(bench, "office+people", 0),
                        "--localize",
                        plan(bench, "huge"),
                        "--out",
                        bench.scratch("out"));
        LiveTrack track = new LiveTrack(bench.scratch("out"));
        double rate = track.all().size() / run.seconds();
        page.target(
                "A plan of 200 × 200 m at 5 cm, tiled with offices so that the search never ends: 10 scans a second from cold, in under 400 MB",
                Page.number(rate, 3) + " scans a second, " + Page.number(run.peakMegabytes(), 3) + " MB, located on "
                        + percent(track.locatedShare()),
                rate >= 10 && !(run.peakMegabytes() >= 400) && track.live().isEmpty());
    }

    private static Path plan(Bench bench, String world) {
        return bench.scratch(world + ".yaml");
    }

    private static Path drive(Bench bench, String name, int number) {
        Path bag = bench.scratch(name + number + ".db3");
        if (!Files.exists(bag)) {
            bench.tool("python3").run(bench.data("tools/field_cases.py"), name, bag, bench.seed() + number);
        }
        return bag;
    }

    private static List<StampedPose> truth(Path drive) throws IOException {
        return LiveTrack.read(Path.of(drive + ".tum"));
    }

    private static LiveTrack localise(Bench bench, Path drive, Path plan) throws IOException {
        bench.cairn().run("map", drive, "--localize", plan, "--out", bench.scratch("out"));
        return new LiveTrack(bench.scratch("out"));
    }

    private static String percent(double share) {
        return Page.number(100 * share, 3) + "%";
    }
}
