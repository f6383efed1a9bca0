package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cairn.runtime.store.MapFile;
import org.cairn.testing.Cairn;
import org.cairn.testing.Crashes;
import org.cairn.testing.MapOutput;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of a home's map when its container is killed, or is started on another map. */
class RecoveryIT {
    @TempDir
    Path folder;

    @Test
    void theMapOpensAfterEachKillAndGrowsOnFromThere() throws Exception {
        Crashes crashes = new Crashes(folder, 1, RecoveryIT::scansIn);
        for (Crashes.Moment moment :
                List.of(Crashes.Moment.MAPPING, Crashes.Moment.STARTING, Crashes.Moment.FINISHING)) {
            assertThat(crashes.kill(moment)).as("seconds lost when " + moment).isLessThanOrEqualTo(1);
        }
        assertThat(crashes.scansKept()).isPositive();
    }

    @Test
    void resumingLosesNoMapAndLocalisingChangesNone() throws IOException {
        Path home = folder.resolve("home");
        Path own = home.resolve("map.cairn");
        Path given = folder.resolve("out/map.cairn");
        Cairn.built().run("map", "sim:loop", "--out", given.getParent()).succeeded();
        byte[] original = Files.readAllBytes(given);
        int scans = scansIn(given);

        run(home, "sim:loop", "--resume", given, "--pose", "0,0,0");
        assertThat(scansIn(own)).isEqualTo(2 * scans);
        run(home, "--resume", given);
        assertThat(scansIn(own)).as("after a restart with the same flag").isEqualTo(2 * scans);

        run(home, "sim:loop", "--localize", given, "--out", given.getParent());
        assertThat(scansIn(home.resolve("earlier/map-1.cairn"))).isEqualTo(2 * scans);
        assertThat(new MapOutput(given.getParent()).report().get("mode").asText())
                .isEqualTo("localize");
        assertThat(given).hasBinaryContent(original);

        byte[] ownBefore = Files.readAllBytes(own);
        try (RunningHome container = RunningHome.start(home, "--localize", own, "--rate", 0)) {
            container.ctl("mode", "map").refused("--localize");
            container.call("POST", "/api/save", Map.of("folder", home.toString()));
            container.terminate();
        }
        assertThat(own).hasBinaryContent(ownBefore);
    }

    /** Runs a container to the end of its input, if it is given one. */
    private static void run(Path home, Object... arguments) throws IOException {
        // The home would remember the simulator as a live source.
        Files.deleteIfExists(home.resolve("choices.json"));
        try (RunningHome container = RunningHome.start(
                home,
                Stream.concat(Stream.of("--rate", 0), Stream.of(arguments)).toArray())) {
            container.awaitEndOfInput();
            container.terminate();
        }
    }

    private static int scansIn(Path map) {
        return MapFile.read(map).view().scanCount();
    }
}
