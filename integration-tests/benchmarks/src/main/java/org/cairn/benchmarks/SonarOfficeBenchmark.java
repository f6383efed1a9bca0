package org.cairn.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.lib.text.OutputFiles;
import org.cairn.sensors.simulator.Simulation;

/** The system of Duckett et al. on sonar robots that differ in everything, and what its parts contribute. */
final class SonarOfficeBenchmark implements Benchmark {
    private static final double MOST_METRES = 0.15;
    private static final List<String> SYSTEM = List.of(
            "--frontend=compass-relaxation",
            "--matcher=histogram",
            "--places=bayes",
            "--backend=none",
            "--refiner=none");
    private static final List<String> VARIANTS =
            List.of("", "sweeps=1", "sweeps=0", "calibrate=false", "sweeps=0 calibrate=false");

    @Override
    public String title() {
        return "Compass relaxation: the simulated sonar office";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        int count = bench.count(20);
        page.text(count + " simulated robots are drawn with `--seed " + bench.seed() + "`" + """
                . Each drives one tour of `office`, 46 × 12 m, with doors, rooms, furniture and a magnetic field of \
                its own. Its compass has 1° to 4° of noise and disturbances of up to 5° to 20°, its 16 sonars have \
                0.5 to 3 cm of noise, and its odometry drifts 0.5 to 2 times as much as the default. The error is the \
                RMS of the positions after a rigid alignment, with `"""
                + String.join(" ", SYSTEM) + "`.");
        double[][] errors = new double[VARIANTS.size()][count];
        SplittableRandom random = new SplittableRandom(bench.seed());
        WarmCairn cairn = new WarmCairn(bench.scratch("felix"));
        try {
            for (int draw = 0; draw < count; draw++) {
                Path log = bench.scratch("office.log");
                OutputFiles.replace(log, robot(random)::writeLog);
                for (int variant = 0; variant < VARIANTS.size(); variant++) {
                    errors[variant][draw] = MappedRun.of(bench, cairn, log, log, flags(VARIANTS.get(variant)))
                            .rmsMetres();
                }
            }
        } finally {
            cairn.stop();
        }
        Page.Table table = page.table("Options", "Under " + MOST_METRES + " m", "Median, m", "Worst, m");
        for (int variant = 0; variant < VARIANTS.size(); variant++) {
            table.row(
                    variant == 0 ? "None" : "`" + VARIANTS.get(variant) + "`",
                    passed(errors[variant]) + " of " + count,
                    Bench.median(errors[variant]),
                    Arrays.stream(errors[variant]).max().orElseThrow());
        }
        page.target(
                "Under " + MOST_METRES + " m on 18 of 20 draws",
                passed(errors[0]) + " of " + count,
                passed(errors[0]) >= 0.9 * count);
    }

    static Simulation robot(SplittableRandom random) {
        return Simulation.of(
                "office",
                random.nextLong(),
                Map.of(
                        "scanner", "sonar",
                        "layout", random.nextInt(1_000_000),
                        "compassNoiseDegrees", random.nextDouble(1, 4),
                        "compassDisturbanceDegrees", random.nextDouble(5, 20),
                        "rangeNoiseMetres", random.nextDouble(0.005, 0.03),
                        "drift", random.nextDouble(0.5, 2)));
    }

    private static String[] flags(String variant) {
        Stream<String> options = Stream.of(variant.split(" ")).filter(option -> !option.isEmpty());
        return Stream.concat(SYSTEM.stream(), options.map(option -> "--set=compass-relaxation." + option))
                .toArray(String[]::new);
    }

    private static long passed(double[] errors) {
        return Arrays.stream(errors).filter(metres -> metres < MOST_METRES).count();
    }
}
