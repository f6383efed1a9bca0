package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Outcome;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DpSlamIT {
    @TempDir
    Path folder;

    @Test
    void aGraphBackendKeepsTheLoopThatTheFilterClosed() {
        Path log = SharedData.path("data/logs/loop5.log");
        Path reference = folder.resolve("reference");
        Path out = folder.resolve("out");
        Cairn.built().run("map", log, "--out", reference).succeeded();

        filter(Cairn.built(), log, out, "--swap", "545:backend=cholesky").succeeded();

        MapOutput output = new MapOutput(out);
        assertThat(output.report().at("/active/backend").asText()).isEqualTo("cholesky");
        assertThat(output.report().get("loop_closures").asInt()).isZero();
        assertThat(AlignedError.of(trajectory(reference), trajectory(out)).rmsMetres())
                .isLessThan(0.15);
    }

    @Test
    void particlesThatCannotFitAreRefusedBeforeTheRun() {
        Path out = folder.resolve("out");
        filter(Cairn.built().withJavaOptions("-Xmx256m"), Drive.LOG, out, "--set", "dp-slam.particles=20000")
                .refused("dp-slam.particles", "20000 particles", "-Xmx");
        assertThat(new MapOutput(out).trajectoryFile()).doesNotExist();
    }

    private static Outcome filter(Cairn cairn, Path log, Path out, String... more) {
        List<Object> command = new ArrayList<>(List.of("map", log, "--out", out, "--frontend", "odometry"));
        command.addAll(List.of("--places", "none", "--backend", "dp-slam", "--refiner", "none"));
        command.addAll(List.of(more));
        return cairn.run(command.toArray());
    }

    private static Trajectory trajectory(Path out) {
        return Trajectory.read(InputSource.of(new MapOutput(out).trajectoryFile()), warning -> {});
    }
}
