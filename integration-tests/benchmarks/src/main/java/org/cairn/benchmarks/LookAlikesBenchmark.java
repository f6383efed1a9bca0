package org.cairn.benchmarks;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.lib.text.OutputFiles;
import org.cairn.sensors.simulator.Simulation;

/** Whether the default recogniser keeps apart places that look alike, and still closes the true loops among them. */
final class LookAlikesBenchmark implements Benchmark {
    private static final double MOST_METRES = 0.1;

    @Override
    public String title() {
        return "Loops: places that look alike";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        int count = bench.count(20);
        page.text("Each simulated world is mapped with no options, on " + count + " seeds from " + bench.seed() + """
                 on. A closure is false if it is 0.5 m or 10° from the truth, even if it was disabled later. The true \
                loops count as closed if the run has closures and its RMS error is within 0.1 m. `warehouse` has six \
                identical aisles and comes from `field_cases.py` of the shared tools. In the simulator's worlds the \
                seed also sets the layout, and every second robot has a noisy 360° scanner that reaches 8 m, and \
                three times the drift.""");
        Page.Table table = page.table("World", "Closures", "False", "Runs closed", "Worst RMS error, m");
        WarmCairn cairn = new WarmCairn(bench.scratch("felix"));
        try {
            for (String world : List.of("corridors", "floors", "warehouse")) {
                int closures = 0;
                long wrong = 0;
                int closed = 0;
                double worst = 0;
                for (long seed = bench.seed(); seed < bench.seed() + count; seed++) {
                    MappedRun run = map(bench, cairn, world, seed);
                    closures += run.closures().size();
                    wrong += run.falseClosures();
                    closed += !run.closures().isEmpty() && run.rmsMetres() <= MOST_METRES ? 1 : 0;
                    worst = Math.max(worst, run.rmsMetres());
                    System.out.println(world + " " + seed + ": " + run.falseClosures() + " false, " + run.rmsMetres());
                }
                table.row(world, closures, wrong, closed + " of " + count, worst);
                page.target(
                        "No false loop in `" + world + "`, and the true ones close",
                        wrong + " false, " + closed + " of " + count + " closed",
                        wrong == 0 && closed == count);
            }
        } finally {
            cairn.stop();
        }
    }

    private static MappedRun map(Bench bench, WarmCairn cairn, String world, long seed) {
        Path log = bench.scratch("run.log");
        if (world.equals("warehouse")) {
            bench.tool("python3").run(bench.data("tools/field_cases.py"), world, log, seed);
            return MappedRun.of(bench, cairn, log, bench.scratch("run.log.tum"));
        }
        Map<String, Object> options = new HashMap<>(Map.of("layout", seed));
        if (seed % 2 == 1) {
            options.putAll(Map.of(
                    "fieldOfViewDegrees",
                    360,
                    "beams",
                    360,
                    "maxRangeMetres",
                    8,
                    "rangeNoiseMetres",
                    0.02,
                    "drift",
                    3));
        }
        OutputFiles.replace(log, Simulation.of(world, seed, options)::writeLog);
        return MappedRun.of(bench, cairn, log, log);
    }
}
