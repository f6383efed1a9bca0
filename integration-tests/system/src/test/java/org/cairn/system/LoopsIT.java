package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.testing.Blackouts;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default recogniser after any drift, across a broken track, and among places that look alike. */
class LoopsIT {
    private final Cairn cairn = Cairn.built();

    @TempDir
    Path folder;

    @Test
    void closesTheKilometreRoundTheFreiburgClinic() {
        MapOutput map = map(SharedData.path("data/logs/fr-clinic.clf.bz2"), "clinic");

        List<MapOutput.Stamped> path = map.trajectory();
        MapOutput.Stamped last = path.get(path.size() - 1);
        assertThat(Math.hypot(last.x() - path.get(0).x(), last.y() - path.get(0).y()))
                .isLessThan(3);
    }

    @Test
    void mendsATrackThatBrokeTwice() throws IOException {
        Path log = simulate("building", 1);
        Path broken =
                Files.write(folder.resolve("broken.log"), Blackouts.at(List.of(250, 650), Files.readAllLines(log)));

        assertThat(error(map(broken, "open", "--places=none"), log)).isGreaterThan(3);
        assertThat(error(map(broken, "mended"), log)).isLessThan(0.3);
    }

    @Test
    void keepsTwoFloorsWithOnePlanApartAndClosesTheLoopsOfEach() throws IOException {
        Path log = simulate("floors", 2);

        MapOutput map = map(log, "floors");

        assertThat(error(map, log)).isLessThan(0.05);
        assertThat(map.report().get("loop_closures").asInt()).isGreaterThan(20);
    }

    private Path simulate(String world, int seed) {
        Path log = folder.resolve(world + ".log");
        cairn.run("simulate", "--world", world, "--seed", seed, "--set", "simulator.scansPerSecond=2.5", "--out", log)
                .succeeded();
        return log;
    }

    private MapOutput map(Path log, String name, String... flags) {
        Path out = folder.resolve(name);
        cairn.run(Stream.concat(Stream.of("map", log, "--out", out), Stream.of(flags))
                        .toArray())
                .succeeded();
        return new MapOutput(out);
    }

    private double error(MapOutput map, Path truth) throws IOException {
        String score = cairn.run("evaluate", map.trajectoryFile(), "--reference", truth)
                .succeeded()
                .out();
        return MapOutput.json(Files.writeString(folder.resolve("score.json"), score))
                .get("rms_m")
                .asDouble();
    }
}
