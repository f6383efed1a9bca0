package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Peer;
import org.cairn.benchmarks.harness.Program;
import org.cairn.testing.Cairn;

/** A robot that is carried off nine times in each of the real logs, beside two peers. */
final class KidnapBenchmark implements Benchmark {
    private static final List<String> LOGS = List.of("intel", "fr079", "mit-killian");
    private static final String IN_GRID = "Cairn, bare grid";
    private static final String IN_MAP = "Cairn, stored map";

    @Override
    public String title() {
        return "Localisation: a robot that is carried off, against LaMa and Beluga";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        int seeds = bench.count(5);
        page.text("The shared `tools/kidnap.py` draws a trial for each log and each of " + seeds + " seeds from "
                + bench.seed() + """
                : ten legs of 25 m from random places, with no sign of the jumps in the odometry. The map is Cairn's of \
                the other half of the scans, and the truth is Cairn's map of the whole log, so errors under 2 cm mean \
                little. The poses that were given live are judged. A leg is found once the pose stays within 0.5 m, and \
                one that never is counts with its whole length. Cairn gets no option but `--localize`. Loc2D searches \
                with 10,000 samples whenever its RMSE exceeds 0.15 m; Beluga has 20,000 particles and is told of each \
                jump. CPU time is that of the whole process.""");
        Map<Peer, Program> peers = new EnumMap<>(Peer.class);
        Stream.of(Peer.LOC2D, Peer.BELUGA)
                .forEach(peer -> bench.peer(peer).ifPresent(program -> peers.put(peer, program)));
        Page.Table table = page.table(
                "Log",
                "Localiser",
                "Legs found",
                "Within 8 m",
                "Travel to be found, m: median",
                "mean",
                "Wrong travel a leg, m",
                "RMS once found, m",
                "CPU for a trial, s");
        Map<String, Legs> overall = new LinkedHashMap<>();
        for (String log : LOGS) {
            Map<String, Legs> results = trials(bench, log, seeds, peers);
            results.forEach((name, legs) -> {
                row(table, log, name, legs);
                overall.computeIfAbsent(name, unused -> new Legs()).addAll(legs);
            });
            for (String name : log.equals("mit-killian") ? List.<String>of() : List.of(IN_GRID, IN_MAP)) {
                Legs legs = Objects.requireNonNull(results.get(name));
                page.target(
                        log + ", " + name + ": 95% found within 8 m, a median of 1 m, 0.1 m wrong, an RMS of 0.03 m",
                        "above",
                        legs.foundWithin(8) >= 0.95 * legs.count()
                                && legs.medianTravel() <= 1
                                && legs.meanWrong() <= 0.1
                                && legs.rms() <= 0.03);
            }
            judgeStaying(bench, page, log);
        }
        overall.forEach((name, legs) -> row(table, "All", name, legs));
        Legs ours = Objects.requireNonNull(overall.get(IN_GRID));
        for (Peer peer : peers.keySet()) {
            Legs theirs = Objects.requireNonNull(overall.get(peer.toString()));
            page.target(
                    "Against " + peer + ": as many legs, less travel, wrong travel and CPU time, and 1.2 times the RMS",
                    "above",
                    ours.found() >= theirs.found()
                            && ours.meanTravel() < theirs.meanTravel()
                            && ours.meanWrong() < theirs.meanWrong()
                            && ours.cpuSeconds() < theirs.cpuSeconds()
                            && ours.rms() <= 1.2 * theirs.rms());
        }
    }

    private static Map<String, Legs> trials(Bench bench, String log, int seeds, Map<Peer, Program> peers)
            throws IOException {
        Map<String, Legs> results = new LinkedHashMap<>();
        Path trial = bench.scratch(log);
        Path drive = trial.resolve("drive.log");
        Path grid = trial.resolve("stored/map.yaml");
        Path live = trial.resolve("out/live.tum");
        for (int i = 0; i < seeds; i++) {
            // The maps do not depend on the seed, so they are made once.
            Object mapper = i == 0 ? Cairn.built().distribution().resolve("bin/cairn") : "true";
            bench.tool("python3")
                    .run(bench.data("tools/kidnap.py"), "write", mapper, bench.plainLog(log), trial, bench.seed() + i);
            for (String name : List.of(IN_GRID, IN_MAP)) {
                Measured run = bench.cairn()
                        .run(
                                "map",
                                drive,
                                "--localize",
                                name.equals(IN_GRID) ? grid : grid.resolveSibling("map.cairn"),
                                "--out",
                                trial.resolve("out"));
                results.computeIfAbsent(name, unused -> new Legs()).add(trial, live, run);
            }
            for (Map.Entry<Peer, Program> peer : peers.entrySet()) {
                Measured run = peer.getValue().run(grid, drive, live, trial.resolve("legs.json"));
                results.computeIfAbsent(peer.getKey().toString(), unused -> new Legs())
                        .add(trial, live, run);
            }
        }
        return results;
    }

    private static void judgeStaying(Bench bench, Page page, String log) throws IOException {
        Path out = bench.scratch("whole");
        bench.cairn()
                .run(
                        "map",
                        bench.scratch(log).resolve("whole.log"),
                        "--localize",
                        bench.scratch(log).resolve("stored/map.yaml"),
                        "--out",
                        out);
        double share = new LiveTrack(out).lostShare();
        page.target(
                log + ", whole and not carried: lost on under 1% of the scans once located",
                Page.number(100 * share, 2) + "%",
                share < 0.01);
    }

    private static void row(Page.Table table, String log, String name, Legs legs) {
        table.row(
                log,
                name,
                legs.found() + " of " + legs.count(),
                legs.foundWithin(8),
                legs.medianTravel(),
                legs.meanTravel(),
                legs.meanWrong(),
                legs.rms(),
                legs.cpuSeconds());
    }
}
