package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.lib.scans.Gaussians;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.mapper.graph.PathUncertainty;
import org.cairn.sensors.simulator.Simulation;

/** Whether the covariances of tracking's links predict the drift round a loop. */
final class CalibrationBenchmark implements Benchmark {
    /** The 95% quantile of χ² with three degrees of freedom. */
    private static final double REGION = 7.815;

    private static final List<String> WORLDS = List.of("random", "loop", "random", "corridors", "random", "office");

    @Override
    public String title() {
        return "Loops: predicted and true drift";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        int count = bench.count(150);
        page.text(count + " simulated robots, drawn with `--seed " + bench.seed() + "`" + """
                , each drive one closed tour of `random`, `loop`, `corridors` or `office` in a layout of their own. \
                Their scanners see 180°, 270° or 360°, reach 8 to 30 m and have 0.5 to 3 cm of noise; their odometry \
                drifts 0.5 to 2 times as much as the default. They are mapped with `--places none --refiner none`. \
                The links' covariances are composed from the first keyframe to the last, and the true error is \
                measured in that. With exact covariances its median χ² would be 2.37.""");
        SplittableRandom random = new SplittableRandom(bench.seed());
        Map<String, List<Double>> groups = new TreeMap<>();
        WarmCairn cairn = new WarmCairn(bench.scratch("felix"));
        try {
            for (int run = 0; run < count; run++) {
                String world = WORLDS.get(run % WORLDS.size());
                int degrees = 90 * random.nextInt(2, 5);
                double chi2 = chi2(bench, cairn, world, degrees, random);
                for (String group : List.of("All", "Scanner of " + degrees + "°", "World `" + world + "`")) {
                    groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(chi2);
                }
            }
            simulated(page, groups, count);
            real(bench, page, cairn);
        } finally {
            cairn.stop();
        }
    }

    private static void simulated(Page page, Map<String, List<Double>> groups, int count) {
        Page.Table table = page.table("Runs", "Count", "Within the 95% region", "Median χ²");
        groups.forEach((group, values) -> table.row(
                group,
                values.size(),
                inRegion(values),
                Bench.median(values.stream().mapToDouble(Double::doubleValue).toArray())));
        long within = inRegion(Objects.requireNonNull(groups.get("All")));
        page.target(
                "The true error lies in the 95% region in 90% to 99% of the runs",
                within + " of " + count, within >= 0.9 * count && within <= 0.99 * count);
    }

    private static void real(Bench bench, Page page, WarmCairn cairn) throws IOException {
        page.text("""
                ## Real logs

                With `--refiner none`. Exact covariances would give a χ² of 1 for each degree of freedom. The logs \
                are from Radish. fr-clinic is outdoors, and ends about 2 m from its start.""");
        Page.Table table = page.table("Log", "Closures", "χ² for each degree of freedom", "From start to end, m");
        for (String name : List.of("intel", "fr079", "mit-killian", "fr-clinic")) {
            MapView map = MappedRun.map(bench, cairn, bench.plainLog(name), "--refiner=none");
            long loops = map.constraints().stream().filter(Constraint::enabled).count() - map.nodeCount() + 1;
            double metres = map.scanPose(0).distanceTo(map.scanPose(map.scanCount() - 1));
            table.row(name, loops, map.chi2() / (3 * loops), metres);
            if (name.equals("fr-clinic")) {
                page.target("fr-clinic's ends are within 3 m", Page.number(metres, 3) + " m", metres <= 3);
            }
        }
    }

    private static long inRegion(List<Double> values) {
        return values.stream().filter(chi2 -> chi2 <= REGION).count();
    }

    private static double chi2(Bench bench, WarmCairn cairn, String world, int degrees, SplittableRandom random) {
        Map<String, Object> options = Map.of(
                "layout", random.nextInt(1_000_000),
                "fieldOfViewDegrees", degrees,
                "beams", degrees,
                "maxRangeMetres", random.nextDouble(8, 30),
                "rangeNoiseMetres", random.nextDouble(0.005, 0.03),
                "drift", random.nextDouble(0.5, 2));
        Path log = bench.scratch("run.log");
        OutputFiles.replace(log, Simulation.of(world, random.nextLong(), options)::writeLog);
        MappedRun run = MappedRun.of(bench, cairn, log, log, "--places=none", "--refiner=none");
        int last = run.map().nodeLimit() - 1;
        Pose believed = run.map().estimate(0).between(run.map().estimate(last));
        Covariance predicted = new PathUncertainty(run.map(), 0).to(last).orElseThrow();
        double chi2 = Gaussians.chi2(believed, run.trueMotion(0, last), predicted);
        System.out.println(world + " " + new TreeMap<>(options) + ": " + Page.number(chi2, 3));
        return chi2;
    }
}
