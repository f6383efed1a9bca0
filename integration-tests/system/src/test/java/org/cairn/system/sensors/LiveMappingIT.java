package org.cairn.system.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.sensors.simulator.Moment;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.Await;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Running;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user sees of a scanner that is still at work. */
class LiveMappingIT {
    /** A build that runs in the background ignores Ctrl-C, and its children inherit that unless this undoes it. */
    private static final String IN_THE_FOREGROUND = """
            import os, signal, sys
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execv(sys.argv[1], sys.argv[1:])
            """;

    private final List<Moment> run = simulation().moments();

    @TempDir
    Path folder;

    @Test
    void ctrlCFinishesTheMapAndWritesIt() throws Exception {
        assumeTrue(Files.isExecutable(DriversIT.PYTHON), "Resetting a signal needs " + DriversIT.PYTHON);
        Mapped mapped;
        try (Emulator scanner = new HokuyoEmulator(run);
                Running cairn = startMap("scip://127.0.0.1:" + scanner.startSlowingDown())) {
            cairn.awaitOutput("Ctrl-C finishes the map");
            Await.until(cairn::output, () -> scanner.scansPlayed() > run.size() / 2 + 4);
            String ctrlC = "kill -INT " + cairn.process().pid();
            assertThat(new ProcessBuilder("sh", "-c", ctrlC).start().waitFor()).isZero();
            mapped = new Mapped(new MapOutput(folder), cairn.await().succeeded().err());
        }
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "map.pgm",
                        "map.yaml",
                        "map.png",
                        "map.cairn",
                        "graph.g2o",
                        "report.json",
                        "live.tum",
                        "trajectory.tum");
        assertThat(mapped.count("/scans_read")).isGreaterThanOrEqualTo(run.size() / 2);
        assertThat(mapped.poses()).hasSize(mapped.count("/scans_read") - mapped.count("/scans_dropped/bad_checksum"));
        Pose toTruth = run.get(0).truth().compose(mapped.poses().get(0).inverse());
        assertThat(Mapped.wallsFound(
                        mapped.grid(), OccupancyGrid.of(simulation().trueMap()).image(), toTruth))
                .isGreaterThan(0.9);
    }

    @Test
    void statusShowsTheStateAndTheRate() throws Exception {
        try (Emulator scanner = new HokuyoEmulator(run);
                RunningHome home = RunningHome.start(folder, "scip://127.0.0.1:" + scanner.startSlowingDown())) {
            home.await(
                    "the scanner's own pace after one outage",
                    status -> status.at("/figures/scip/outages").asInt() > 0
                            && status.at("/sensors/0/state").asText().equals("scanning")
                            && Math.abs(status.at("/sensors/0/scans_per_second").asDouble() - 4.5) < 1.5);
            scanner.switchOff();
            home.await(
                    "the second outage",
                    status -> status.at("/sensors/0/state").asText().startsWith("reconnecting"));
            assertThat(home.ctl("status").succeeded().out()).containsPattern("scip .* reconnecting: .* scans/s");
        }
    }

    private Running startMap(String input) {
        Cairn built = Cairn.built();
        String program = built.distribution().resolve("bin/cairn").toString();
        ProcessBuilder builder = new ProcessBuilder(
                "" + DriversIT.PYTHON, "-c", IN_THE_FOREGROUND, program, "map", input, "--out", "" + folder);
        builder.environment().putAll(built.environment());
        return Running.start(builder);
    }

    private static Simulation simulation() {
        return Simulation.of("loop", 1, HokuyoEmulator.ROBOT);
    }
}
