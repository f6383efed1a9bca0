package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Scan;
import org.cairn.backends.dpslam.DpSlamPlugin;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Program;
import org.cairn.runtime.store.MapFile;
import org.cairn.testing.ScanRun;

/** The two ways in which the benchmarks run {@code dp-slam}: as a command, and in this process, step by step. */
final class DpSlamRuns {
    static final String LOOP5 = "data/logs/loop5.log";

    /** The back-end's figures after an update, and the time that the update took for each step of the filter. */
    record Step(double number, double coalescenceDepth, double ancestors, double entries, double milliseconds) {}

    private DpSlamRuns() {}

    /** Maps a log with no recogniser and no refiner. */
    static Measured map(Program cairn, Path log, String frontend, String backend, Path out, Object... more) {
        List<Object> arguments = new ArrayList<>(List.of("map", log, "--out", out, "--frontend", frontend));
        arguments.addAll(List.of("--backend", backend, "--places", "none", "--refiner", "none"));
        arguments.addAll(List.of(more));
        return cairn.run(arguments.toArray());
    }

    static MapView read(Path out) throws IOException {
        return MapFile.read(out.resolve(MapFile.NAME)).view();
    }

    /** What a front-end alone makes of a log. */
    static MapView tracked(Bench bench, Path log, String frontend) throws IOException {
        map(bench.cairn(), log, frontend, "none", bench.scratch("tracked"));
        return read(bench.scratch("tracked"));
    }

    /** Gives the back-end a front-end's first scans, keyframes and motion, one by one. */
    static List<Step> replay(MapView tracked, int scans, Map<String, ?> options, UnaryOperator<Scan> change) {
        ScanRun run = new ScanRun(options, Runtime.getRuntime().availableProcessors()).swapIn(new DpSlamPlugin());
        List<Step> steps = new ArrayList<>();
        double done = 0;
        for (int scan = 0; scan < scans; scan++) {
            Pose from = scan == 0 ? Pose.IDENTITY : tracked.scanPose(scan - 1);
            boolean keyframe = tracked.node(tracked.placement(scan).keyframe()).scan() == scan;
            long started = System.nanoTime();
            run.add(change.apply(tracked.scan(scan)), from.between(tracked.scanPose(scan)), keyframe);
            double milliseconds = (System.nanoTime() - started) / 1e6;
            double number = run.figure("steps");
            if (number > done) {
                steps.add(new Step(
                        number,
                        run.figure("coalescence_depth_steps"),
                        run.figure("live_ancestors"),
                        run.figure("map_entries"),
                        milliseconds / (number - done)));
                done = number;
            }
        }
        return steps;
    }

    static double[] column(List<Step> steps, ToDoubleFunction<Step> figure) {
        return steps.stream().mapToDouble(figure).toArray();
    }
}
