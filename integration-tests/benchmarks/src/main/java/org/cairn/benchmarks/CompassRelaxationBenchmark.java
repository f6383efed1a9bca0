package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.RelationError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.MapOutput;

/** The accuracy of the system of Duckett et al.: on simulated sonar, and on real laser logs. */
final class CompassRelaxationBenchmark implements Benchmark {
    private static final int SEEDS = 10;
    private static final int LONG_SEEDS = 2;
    private static final double MAX_METRES = 0.15;
    private static final double MAX_GROWTH = 1.2;
    private static final String SYSTEM = "--frontend compass-relaxation --places bayes";
    private static final String SONAR = SYSTEM + " --matcher histogram";
    private static final String ALONE = " --backend none";
    private static final String CHOLESKY = "--backend cholesky";

    private record Result(double metres, int places, int closures) {}

    @Override
    public String title() {
        return "Compass relaxation: accuracy with simulated sonar, and on laser logs";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        seeds(bench, page);
        variants(bench, page);
        laser(bench, page);
    }

    private static void seeds(Bench bench, Page page) throws IOException {
        page.text("## Sonar and compass");
        page.text("""
                These results are simulated. The world `office` is 46 × 12 m. The robot has 16 sonars, odometry that \
                drifts, and a compass with 2° of noise and local disturbances of up to 15°. Errors are RMS positions \
                after a rigid alignment. Every run on this page has `--refiner none`. The first table is for `""" + SONAR + ALONE + "`.");
        Page.Table table = page.table("Seed", "Tours", "Error, m", "Places", "Loop closures");
        List<Result> once = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            Result result = map(bench, office(bench, seed, 1), SONAR + ALONE);
            table.row(seed, 1, result.metres, result.places, result.closures);
            once.add(result);
        }
        double growth = 0;
        for (int seed = 1; seed <= LONG_SEEDS; seed++) {
            Result result = map(bench, office(bench, seed, 3), SONAR + ALONE);
            table.row(seed, 3, result.metres, result.places, result.closures);
            growth = Math.max(growth, (double) result.places / once.get(seed - 1).places);
        }
        long good = once.stream().filter(result -> result.metres < MAX_METRES).count();
        page.target("The office under 0.15 m on 9 of 10 seeds", good + " of " + SEEDS, good >= SEEDS - 1);
        page.target(
                "Three tours make at most 20% more places than one",
                "at most " + Math.round(100 * (growth - 1)) + "% more", growth <= MAX_GROWTH);
    }

    private static void variants(Bench bench, Page page) throws IOException {
        page.text("Seed 1 again, with one thing changed:");
        Page.Table table = page.table("Change", "Error, m", "Places", "Loop closures");
        Path log = office(bench, 1, 1);
        List<String> changes = new ArrayList<>(
                List.of("--set compass-relaxation.circularNoise=true", "--set compass-relaxation.useCompass=false"));
        List.of("cholesky", "gauss-seidel", "multigrid", "sgd", "sqp").forEach(id -> changes.add("--backend " + id));
        for (String change : changes) {
            Result result = map(bench, log, SONAR + (change.startsWith("--backend") ? " " : ALONE + " ") + change);
            table.row("`" + change + "`", result.metres, result.places, result.closures);
        }
        Result reckoned = map(bench, log, "--frontend odometry --places none" + ALONE);
        table.row("Raw odometry", reckoned.metres, "–", "–");
    }

    private static void laser(Bench bench, Page page) throws IOException {
        page.text("## Laser, no compass");
        page.text("""
                The logs are from Radish: intel by D. Hähnel, fr079 by C. Stachniss, and mit-killian by M. Bosse and \
                J. Leonard. Errors are means over the relations of Kümmerle et al., for `""" + SYSTEM + "`.");
        Page.Table table = page.table("Log", "With", "Error, m", "Error, °", "Missed", "Places", "Loop closures");
        RelationError intel = addRow(bench, table, "intel", CHOLESKY);
        addRow(bench, table, "intel", ALONE.strip());
        addRow(bench, table, "intel", "--matcher histogram");
        addRow(bench, table, "fr079", CHOLESKY);
        addRow(bench, table, "mit-killian", CHOLESKY);
        page.target(
                "intel under 0.15 m with the default matcher and back-end",
                Page.number(intel.meanMetres(), 3) + " m",
                intel.meanMetres() < MAX_METRES && intel.missed() == 0);
    }

    private static RelationError addRow(Bench bench, Page.Table table, String log, String change) throws IOException {
        MapOutput out = run(bench, bench.plainLog(log), SYSTEM + " " + change);
        RelationError error = bench.score(log, out.trajectoryFile());
        Result result = result(out, error.meanMetres());
        table.row(
                log,
                "`" + change + "`",
                result.metres,
                error.meanDegrees(),
                error.missed(),
                result.places,
                result.closures);
        return error;
    }

    private static Path office(Bench bench, int seed, int tours) {
        Path log = bench.scratch("office.log");
        bench.cairn()
                .run(
                        "simulate",
                        "--world",
                        "office",
                        "--seed",
                        seed,
                        "--out",
                        log,
                        "--set",
                        "simulator.scanner=sonar",
                        "--set",
                        "simulator.tours=" + tours);
        return log;
    }

    private static Result map(Bench bench, Path log, String flags) {
        MapOutput out = run(bench, log, flags);
        return result(
                out,
                AlignedError.of(trajectory(log), trajectory(out.trajectoryFile()))
                        .rmsMetres());
    }

    private static MapOutput run(Bench bench, Path log, String flags) {
        Path out = bench.scratch("out");
        List<Object> arguments = new ArrayList<>(List.of("map", log, "--out", out, "--refiner", "none"));
        arguments.addAll(List.of(flags.split(" ", -1)));
        bench.cairn().run(arguments.toArray());
        return new MapOutput(out);
    }

    private static Result result(MapOutput out, double metres) {
        return new Result(
                metres,
                out.report().get("keyframes").asInt(),
                out.report().get("loop_closures").asInt());
    }

    private static Trajectory trajectory(Path file) {
        return Trajectory.read(InputSource.of(file), System.err::println);
    }
}
