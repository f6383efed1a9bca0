package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.cairn.api.map.MapView;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Plot;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.quality.Quality;
import org.cairn.runtime.store.MapFile;

/** The verdict against the truth, on maps that were made right and made wrong. */
final class QualityBenchmark implements Benchmark {
    private static final double GHOSTLY_SHARE = 0.2;
    private static final double RIGHT_METRES = 0.05;

    private record Judged(long seed, String way, double rmsMetres, double ghostShare, Quality quality) {
        boolean isGood() {
            return quality.verdict() == Quality.Verdict.GOOD;
        }

        boolean isGhostly() {
            return ghostShare > GHOSTLY_SHARE;
        }

        boolean isRight() {
            return rmsMetres <= RIGHT_METRES;
        }
    }

    @Override
    public String title() {
        return "The verdict on maps made right and made wrong";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        WarmCairn cairn = new WarmCairn(bench.scratch("felix"));
        try {
            realLogs(bench, page, cairn);
            simulated(bench, page, cairn);
        } finally {
            cairn.stop();
        }
    }

    private static void realLogs(Bench bench, Page page, WarmCairn cairn) throws IOException {
        page.text("## Real logs");
        Page.Table table = page.table(
                "Log", "Flags", "Error against the relations, m", "Verdict", "Score", "Problems", "Time to judge, s");
        Path out = bench.scratch("out");
        int right = 0;
        for (String log : List.of("intel", "fr079", "mit-killian")) {
            for (String places : List.of(Role.PLACES.defaultPlugin(), Role.NONE)) {
                cairn.run(List.of("map", bench.plainLog(log).toString(), "--out=" + out, "--places=" + places));
                MapView view = MapFile.read(out.resolve(MapFile.NAME)).view();
                long start = System.nanoTime();
                Quality quality = Quality.of(view);
                double seconds = (System.nanoTime() - start) / 1e9;
                boolean open = places.equals(Role.NONE);
                right += open == (quality.verdict() != Quality.Verdict.GOOD) ? 1 : 0;
                table.row(
                        log,
                        name(open ? "--places none" : ""),
                        bench.score(log, out.resolve("trajectory.tum")).meanMetres(),
                        quality.verdict().id(),
                        quality.score(),
                        quality.problems().size(),
                        seconds);
            }
        }
        page.target("The real logs are good, and with `--places none` they are not", right + " of 6", right == 6);
    }

    private static void simulated(Bench bench, Page page, WarmCairn cairn) {
        List<Judged> all = new ArrayList<>();
        SplittableRandom seeds = new SplittableRandom(bench.seed());
        while (all.size() < bench.count(200)) {
            long seed = seeds.nextLong(1_000_000_000);
            for (MadeMaps.Made made :
                    new MadeMaps(seed).make(cairn, bench.scratch("robot.log"), bench.scratch("out"))) {
                all.add(new Judged(seed, made.way(), made.rmsMetres(), made.ghostShare(), Quality.of(made.view())));
            }
        }
        page.text("## Simulated robots");
        page.text(all.size() + " maps of random robots, drawn with `--seed " + bench.seed() + "`" + """
. Each robot drives for 600 to 1500 scans and is mapped in each way below. The false closure ties two \
keyframes 0.5 to 4 m from where they belong. Ghost walls are occupied cells over 15 cm from any true wall, \
and the error is the RMS of the positions, both after a rigid alignment.""");
        Page.Table table = page.table(
                "Made with",
                "Maps",
                "Within 0.05 m",
                "Of those, good",
                "Over 20% ghost walls",
                "Of those, good",
                "Others",
                "Of those, good");
        all.stream()
                .map(Judged::way)
                .distinct()
                .forEach(way -> row(
                        table,
                        name(way),
                        all.stream().filter(one -> one.way().equals(way)).toList()));
        row(table, "All", all);
        misjudged(page, all);
        plot(page, all);
        long missed = count(all, one -> one.isGhostly() && one.isGood());
        page.target(
                "No map with over 20% ghost walls is good",
                missed + " of " + count(all, Judged::isGhostly), missed == 0);
        long right = count(all, Judged::isRight);
        long passed = count(all, one -> one.isRight() && one.isGood());
        page.target("95% of the maps within 0.05 m are good", passed + " of " + right, passed >= 0.95 * right);
    }

    private static void row(Page.Table table, String name, List<Judged> maps) {
        List<Object> cells = new ArrayList<>(List.of(name, maps.size()));
        for (Predicate<Judged> kind : List.<Predicate<Judged>>of(
                Judged::isRight, Judged::isGhostly, one -> !one.isRight() && !one.isGhostly())) {
            cells.add(count(maps, kind));
            cells.add(count(maps, kind.and(Judged::isGood)));
        }
        table.row(cells.toArray());
    }

    private static void misjudged(Page page, List<Judged> all) {
        List<Judged> wrong = all.stream()
                .filter(one -> one.isGood() ? one.isGhostly() : one.isRight())
                .toList();
        if (!wrong.isEmpty()) {
            page.text("These count against the targets:");
            Page.Table table = page.table("Robot's seed", "Made with", "Error, m", "Ghost walls, %", "Verdict");
            wrong.forEach(one -> table.row(
                    one.seed(),
                    name(one.way()),
                    one.rmsMetres(),
                    100 * one.ghostShare(),
                    one.quality().line()));
        }
    }

    private static void plot(Page page, List<Judged> all) {
        Plot plot = page.plot("score", "The score against the true error", "Error, m", "Score")
                .logX();
        for (Quality.Verdict verdict : Quality.Verdict.values()) {
            List<Judged> maps = all.stream()
                    .filter(one -> one.quality().verdict() == verdict)
                    .toList();
            if (!maps.isEmpty()) {
                plot.points(
                        verdict.id(),
                        maps.stream().mapToDouble(Judged::rmsMetres).toArray(),
                        maps.stream().mapToDouble(one -> one.quality().score()).toArray());
            }
        }
    }

    private static long count(List<Judged> maps, Predicate<Judged> which) {
        return maps.stream().filter(which).count();
    }

    private static String name(String way) {
        return way.isEmpty() ? "the defaults" : way.startsWith("-") ? "`" + way + "`" : way;
    }
}
