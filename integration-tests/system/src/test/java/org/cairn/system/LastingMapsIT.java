package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.trajectory.Relation;
import org.cairn.formats.trajectory.RelationError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Resuming, merging and localising, on the two halves of a real log. */
class LastingMapsIT {
    private static final Cairn CAIRN = Cairn.built();
    private static final Pose UNRELATED_FRAME = new Pose(100, -40, 2);

    @TempDir
    static Path folder;

    private static int scans;

    @BeforeAll
    static void mapTheWholeAndItsHalves() throws IOException {
        Path intel = SharedData.path("data/logs/intel.clf.bz2");
        List<String> rows;
        try (InputStream in = InputSource.of(intel).open()) {
            rows = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(row -> row.startsWith("FLASER"))
                    .toList();
        }
        scans = rows.size();
        Files.write(folder.resolve("whole.log"), rows);
        Files.write(folder.resolve("first.log"), rows.subList(0, scans / 2));
        Files.write(
                folder.resolve("second.log"),
                rows.subList(scans / 2, scans).stream()
                        .map(LastingMapsIT::inUnrelatedFrame)
                        .toList());
        for (String part : List.of("whole", "first", "second")) {
            CAIRN.run("map", folder.resolve(part + ".log"), "--out", folder.resolve(part))
                    .succeeded();
        }
    }

    @Test
    void resumingIsAsGoodAsOneRun() {
        CAIRN.run("map", folder.resolve("second.log"), "--resume", map("first"), "--out", folder.resolve("resumed"))
                .succeeded();
        assertAsGoodAsOneRun("resumed");
    }

    @Test
    void mergingIsAsGoodAsOneRun() {
        CAIRN.run("merge", map("first"), map("second"), "--out", folder.resolve("merged"))
                .succeeded();
        assertAsGoodAsOneRun("merged");
    }

    @Test
    void twoBuildingsRefuseToMerge() {
        CAIRN.run("map", SharedData.path("data/logs/fr079.clf.bz2"), "--out", folder.resolve("fr079"))
                .succeeded();
        CAIRN.run("merge", map("whole"), map("fr079"), "--out", folder.resolve("neither"))
                .refused(map("fr079").toString(), "no overlap");
        assertThat(folder.resolve("neither/map.cairn")).doesNotExist();
    }

    @Test
    void localisingFollowsTheFullRunAndLeavesTheFileAlone() throws IOException {
        Path fixed = Files.copy(
                map("first"), Files.createDirectory(folder.resolve("located")).resolve("map.cairn"));
        CAIRN.run("map", folder.resolve("second.log"), "--localize", fixed, "--out", fixed.getParent())
                .succeeded();
        assertThat(fixed).hasSameBinaryContentAs(map("first"));

        // Both are in the frame of the log's first scan, so they are compared as they stand.
        List<MapOutput.Stamped> located = new MapOutput(fixed.getParent()).trajectory();
        List<MapOutput.Stamped> full =
                new MapOutput(folder.resolve("whole")).trajectory().subList(scans / 2, scans);
        assertThat(located).hasSameSizeAs(full);
        double meanSquare = IntStream.range(0, full.size())
                .mapToDouble(i -> Math.pow(
                        Math.hypot(
                                located.get(i).x() - full.get(i).x(),
                                located.get(i).y() - full.get(i).y()),
                        2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isLessThan(0.10);
    }

    private static void assertAsGoodAsOneRun(String name) {
        assertThat(new MapOutput(folder.resolve(name)).trajectory()).hasSize(scans);
        assertThat(error(name)).isLessThan(1.2 * error("whole"));
    }

    private static double error(String name) {
        return intelError(new MapOutput(folder.resolve(name)));
    }

    static double intelError(MapOutput output) {
        return RelationError.of(
                        Relation.read(
                                InputSource.of(SharedData.path("data/logs/intel.relations")), System.err::println),
                        Trajectory.read(InputSource.of(output.trajectoryFile()), System.err::println))
                .meanMetres();
    }

    private static Path map(String name) {
        return folder.resolve(name + "/map.cairn");
    }

    private static String inUnrelatedFrame(String row) {
        String[] fields = row.split(" ", -1);
        int afterRanges = 2 + Integer.parseInt(fields[1]);
        for (int at = afterRanges; at < afterRanges + 6; at += 3) {
            Pose moved = UNRELATED_FRAME.compose(new Pose(
                    Double.parseDouble(fields[at]),
                    Double.parseDouble(fields[at + 1]),
                    Double.parseDouble(fields[at + 2])));
            fields[at] = Double.toString(moved.x());
            fields[at + 1] = Double.toString(moved.y());
            fields[at + 2] = Double.toString(moved.theta());
        }
        return String.join(" ", fields);
    }
}
