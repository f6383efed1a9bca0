package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;
import org.cairn.backends.sqp.SqpPlugin;
import org.cairn.benchmarks.TimedPipeline.Cost;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.RelationError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.frontends.localmaps.LocalMapsPlugin;
import org.cairn.frontends.placerecognition.relocation.RelocationPlugin;
import org.cairn.lib.text.InputSource;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.MapOutput;

/** The whole system of Estrada et al.: its error and speed on real logs, and its cost as the map grows. */
final class LocalMapsBenchmark implements Benchmark {
    private static final double LEAST_SPEED = 20;
    private static final double MOST_GROWTH = 1.5;
    private static final double SIMULATED_METRES = 0.05;

    /** The cost of every scan after the first, on a campus with so many blocks along each side. */
    private record Campus(int blocks, List<PosedScan> scans, List<Cost> costs, int keyframes) {
        private static final double BLOCK_METRES = 30;

        static Campus map(int blocks) {
            List<PosedScan> scans = Simulation.of("campus", 1, Map.of("campusBlocks", blocks, "scansPerSecond", 2))
                    .scans();
            TimedPipeline pipeline = new TimedPipeline(new LocalMapsPlugin(), new RelocationPlugin(), new SqpPlugin());
            List<Cost> costs = pipeline.map(scans.stream().map(PosedScan::scan).toList());
            return new Campus(blocks, scans, costs, pipeline.view().nodeCount());
        }

        Cost mean(boolean northSouth) {
            return Cost.mean(IntStream.range(0, costs.size())
                    .filter(i -> isInner(scans.get(i + 1).pose(), northSouth))
                    .mapToObj(costs::get)
                    .toList());
        }

        private boolean isInner(Pose robot, boolean northSouth) {
            double across = (northSouth ? robot.x() : robot.y()) / BLOCK_METRES;
            boolean along = Math.abs(northSouth ? Math.sin(robot.theta()) : Math.cos(robot.theta())) > 0.9;
            return along && across > 0.5 && across < blocks - 0.5;
        }
    }

    @Override
    public String title() {
        return "Local maps: accuracy, speed, and time for each scan";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        mapRealLogs(bench, page);
        growAMap(page);
        tryEveryBackend(bench, page);
    }

    private static void mapRealLogs(Bench bench, Page page) throws IOException {
        page.text("""
                Each row is one whole process of `cairn map LOG --frontend local-maps --places relocation --backend sqp \
                --refiner none` in a 512 MB heap. Errors are means over the relations of Kümmerle et al. The logs are \
                from Radish, by D. Hähnel, C. Stachniss, M. Bosse and J. Leonard.""");
        Page.Table table =
                page.table("Log", "Error, m", "Error, °", "Local maps", "Fused", "Revisits", "Time, s", "× real time");
        for (String log : List.of("intel", "fr079", "mit-killian")) {
            MapOutput out = new MapOutput(bench.scratch(log));
            Measured run = map(bench, bench.plainLog(log), out, "sqp");
            RelationError error = bench.score(log, out.trajectoryFile());
            List<MapOutput.Stamped> poses = out.trajectory();
            double speed = (poses.get(poses.size() - 1).stamp() - poses.get(0).stamp()) / run.seconds();
            var figures = out.report().path("figures").path("local-maps");
            table.row(
                    log,
                    error.meanMetres(),
                    error.meanDegrees(),
                    figures.path("local_maps").asInt(),
                    figures.path("loops_fused").asInt(),
                    figures.path("revisits").asInt(),
                    run.seconds(),
                    speed);
            Double limit = Map.of("intel", 0.06, "mit-killian", 0.10).get(log);
            if (limit != null) {
                page.target(
                        log + " under " + limit + " m, with no relation missed",
                        Page.number(error.meanMetres(), 3) + " m, " + error.missed() + " missed",
                        error.meanMetres() < limit && error.missed() == 0);
            }
            if (log.equals("intel")) {
                page.target("intel at 20 times real time", Page.number(speed, 3) + " times", speed >= LEAST_SPEED);
            }
        }
    }

    private static void growAMap(Page page) {
        page.text("""
                The same plug-ins then map the simulated `campus`, a lattice of corridors 30 m apart, in two sizes. \
                They take turns on one thread, whose processor time is read around each call, after a smaller run \
                that compiles the code. The robot drives the east-west corridors, which are all new, and then the \
                north-south ones, where it closes a loop every 30 m. Loops are dearer, so like is compared with \
                like: the table has the means over each kind of corridor, away from the lattice's edge.""");
        Campus.map(1);
        Campus small = Campus.map(3);
        Campus large = Campus.map(6);
        Page.Table table = page.table(
                "Corridors", "Keyframes at the end", "local-maps, ms", "relocation, ms", "sqp, ms", "All three, ms");
        for (boolean closing : List.of(false, true)) {
            String name = closing ? "closing loops" : "exploring";
            Cost before = small.mean(closing);
            Cost after = large.mean(closing);
            table.row(name, small.keyframes(), before.frontend(), before.places(), before.backend(), before.total());
            table.row(name, large.keyframes(), after.frontend(), after.places(), after.backend(), after.total());
            requireFlat(page, "The front-end's time for each scan while " + name, before.frontend(), after.frontend());
            requireFlat(page, "The whole system's time for each scan while " + name, before.total(), after.total());
        }
    }

    private static void requireFlat(Page page, String what, double small, double large) {
        page.target(
                what + " is within 1.5 times on the larger campus",
                Page.number(large, 2) + " ms against " + Page.number(small, 2) + " ms",
                large <= MOST_GROWTH * small);
    }

    private static void tryEveryBackend(Bench bench, Page page) throws IOException {
        page.text("Last, each graph back-end takes the place of `sqp` on two tours of the simulated `loop`.");
        Path log = bench.scratch("loop.log");
        bench.cairn().run("simulate", "--world", "loop", "--seed", 1, "--out", log, "--set", "simulator.tours=2");
        Page.Table table = page.table("Back-end", "RMS error, m", "Closures", "χ²");
        double worst = 0;
        for (String backend : List.of("sqp", "cholesky", "multigrid", "gauss-seidel", "sgd")) {
            MapOutput out = new MapOutput(bench.scratch(backend));
            map(bench, log, out, backend);
            double error =
                    AlignedError.of(read(log), read(out.trajectoryFile())).rmsMetres();
            table.row(
                    backend,
                    error,
                    out.report().path("loop_closures").asInt(),
                    out.report().path("chi2").asDouble());
            worst = Math.max(worst, error);
        }
        page.target(
                "Under 0.05 m with every graph back-end",
                "at most " + Page.number(worst, 2) + " m",
                worst < SIMULATED_METRES);
    }

    private static Measured map(Bench bench, Path log, MapOutput out, String backend) throws IOException {
        Measured run = bench.cairn()
                .withJavaOptions("-Xmx512m")
                .run(
                        "map",
                        log,
                        "--out",
                        out.folder(),
                        "--frontend=local-maps",
                        "--places=relocation",
                        "--backend=" + backend,
                        "--refiner=none");
        if (!out.report().path("quarantines").isEmpty()) {
            throw new IllegalStateException("Another plug-in took over: " + run.output());
        }
        return run;
    }

    private static Trajectory read(Path file) {
        return Trajectory.read(InputSource.of(file), warning -> {});
    }
}
