package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.cairn.runtime.store.MapFile;
import org.cairn.testing.Await;
import org.cairn.testing.Cairn;
import org.cairn.testing.Crashes;
import org.cairn.testing.MapOutput;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of a home's map when its container is killed, runs out of disk, or is started on another map. */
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
    void aFullDiskIsSaidPlainlyAndLeavesTheLastGoodMap() throws IOException {
        try (SmallDisk disk = new SmallDisk(folder.resolve("disk"))) {
            Path home = folder.resolve("disk/home");
            int savedAtLeast;
            try (RunningHome container =
                    RunningHome.of(home, disk.cairn("run", "sim:office", "--home", home, "--port", 0, "--rate", 4))) {
                disk.fill();
                awaitWarning(container, "map.cairn: the map cannot be written (the disk is full)");
                assertThat(container
                                .send("POST", "/api/save", Map.of("folder", home + "/copy"))
                                .body()
                                .toString())
                        .containsPattern("No space left|the disk is full");
                container.call("POST", "/api/save", Map.of("folder", folder + "/elsewhere"));
                savedAtLeast = scansIn(folder.resolve("elsewhere/map.cairn"));

                assertThat(container.send("GET", "/api/health", new byte[0]).status())
                        .isEqualTo(503);
                try (ZipInputStream zip = new ZipInputStream(container.open("/api/map.zip"))) {
                    assertThat(zip.getNextEntry()).isNotNull();
                }

                disk.free();
                container.process().awaitOutput("is being saved again");
                assertThat(container.status().get("warnings").toString()).doesNotContain("full");
                disk.fill();
                awaitWarning(container, "the disk is full");
                RunningHome.Answer stop = container.send("POST", "/api/stop", new byte[0]);
                assertThat(stop.body().path("error").asText()).contains("stays up", "cairn ctl stop DIR");
                int finished = container.status().get("scans_used").asInt();

                container.process().process().destroy();
                String said =
                        container.process().await().refused("cairn: " + home).err();
                Path rescued = Path.of(said.replaceFirst("(?s).*It is in (.*) instead.*", "$1"));
                assertThat(scansIn(rescued.resolve("map.cairn"))).isEqualTo(finished);
                try (Stream<Path> files = Files.list(rescued)) {
                    files.forEach(file -> file.toFile().delete());
                }
                Files.delete(rescued);
            }
            assertThat(scansIn(disk.copyOut(home.resolve("map.cairn"), folder.resolve("last.cairn"))))
                    .isPositive()
                    .isGreaterThanOrEqualTo(savedAtLeast);
        }
    }

    @Test
    void aChangedOptionDoesNotMakeARestartMapItsRecordingAgain() {
        Path home = folder.resolve("home");
        try (RunningHome container = RunningHome.start(home, Drive.LOG, "--rate", 10)) {
            container.call("POST", "/api/options/mapper", Map.of("maxRangeMetres", 3));
            Await.until("saved scans", () -> scansIn(home.resolve("map.cairn")) > 10);
        }
        try (RunningHome container =
                RunningHome.start(home, Drive.LOG, "--rate", 0, "--set", "mapper.maxRangeMetres=2.5")) {
            container.awaitEndOfInput();
            container.ctl("stop", folder.resolve("elsewhere")).succeeded();
        }
        assertThat(scansIn(folder.resolve("elsewhere/map.cairn"))).isEqualTo(Drive.SCANS);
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
        Path halfWritten = Files.createFile(home.resolve(".cairn-1f.part"));
        run(home, "--resume", given);
        assertThat(halfWritten).doesNotExist();
        assertThat(scansIn(own)).as("after a restart with the same flag").isEqualTo(2 * scans);

        Path snapshot = Files.copy(own, folder.resolve("snapshot.cairn"));
        run(home, Drive.LOG, "--resume", given);
        run(home, "--resume", snapshot);
        assertThat(scansIn(own)).as("rolled back").isEqualTo(2 * scans);
        assertThat(scansIn(home.resolve("earlier/map-1.cairn"))).isEqualTo(2 * scans + Drive.SCANS);

        run(home, "sim:loop", "--localize", given, "--out", given.getParent());
        assertThat(scansIn(home.resolve("earlier/map-2.cairn"))).isEqualTo(2 * scans);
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

    private static void awaitWarning(RunningHome container, String part) {
        container.await(part, status -> status.get("warnings").toString().contains(part));
    }

    private static int scansIn(Path map) {
        return MapFile.read(map).view().scanCount();
    }
}
