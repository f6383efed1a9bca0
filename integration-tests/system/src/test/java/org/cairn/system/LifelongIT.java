package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifelongIT {
    @TempDir
    Path folder;

    @Test
    void moreToursAddNeitherKeyframesNorError() {
        Figures two = mapTours(2);
        Figures twenty = mapTours(20);
        assertThat(twenty.keyframes()).isLessThan(1.5 * two.keyframes());
        assertThat(twenty.rmsMetres()).isLessThan(0.01);
    }

    private record Figures(double keyframes, double rmsMetres) {}

    private Figures mapTours(int tours) {
        Path log = folder.resolve(tours + ".log");
        MapOutput output = new MapOutput(folder.resolve("out" + tours));
        Cairn cairn = Cairn.built();
        cairn.run(
                        "simulate",
                        "--world",
                        "loop",
                        "--out",
                        log,
                        "--set",
                        "simulator.tours=" + tours,
                        "--set",
                        "simulator.movedFurniture=0.2")
                .succeeded();
        cairn.run("map", log, "--out", output.folder(), "--set", "mapper.lifelong=true")
                .succeeded();
        AlignedError error = AlignedError.of(
                Trajectory.read(InputSource.of(log), System.err::println),
                Trajectory.read(InputSource.of(output.trajectoryFile()), System.err::println));
        assertThat(error.missed()).isZero();
        return new Figures(output.report().get("keyframes").asInt(), error.rmsMetres());
    }
}
