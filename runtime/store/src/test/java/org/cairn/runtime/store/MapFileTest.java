package org.cairn.runtime.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Changes;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.Grid;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Proposal;
import org.cairn.api.map.Recording;
import org.cairn.api.plugin.InputException;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Ring;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.SavedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteConfig;

class MapFileTest {
    private static final Pose POSE = new Pose(0.1, -0.2, 0.3);
    private static final Information INFORMATION = Information.of(40, 5, -3, 20, 2, 90);

    @TempDir
    Path folder;

    @Test
    void everythingThatAMapCanHoldComesBack() {
        Path file = folder.resolve("odd ? # name%20.cairn");
        MapFile.write(everything(), file);
        assertSame(MapFile.read(file), everything());
    }

    @Test
    void appendingFollowsAdditionsChangesAndRemovals() throws SQLException {
        Path file = written();
        AtomicReference<SavedMap> map = new AtomicReference<>(everything());
        List<String> trouble = new ArrayList<>();
        try (Autosave autosave = new Autosave(
                file,
                MapFile.open(file, new SQLiteConfig()),
                map::get,
                reason -> trouble.add(reason.orElse("saved again")))) {
            map.set(grown(map.get(), 5));
            autosave.save();
            assertSame(MapFile.read(file), map.get());
            MapView view = map.get().view();
            Proposal edits = Proposal.on(view)
                    .merge(0, 1)
                    .move(1, POSE.inverse())
                    .forgetRanges(0)
                    .removeConstraint(1)
                    .build();
            map.set(new SavedMap(
                    view.apply(edits, Constraint.OPERATOR), map.get().history()));
        }
        assertSame(MapFile.read(file), map.get());
        assertThat(trouble).isEmpty();
    }

    @Test
    void aFullDiskIsReportedOnceLeavesTheLastGoodStateAndLosesNothingWhenSpaceReturns() throws SQLException {
        Path file = written();
        Connection database = MapFile.open(file, new SQLiteConfig());
        List<String> trouble = new ArrayList<>();
        SavedMap large = grown(everything(), 2000);
        try (Autosave autosave =
                new Autosave(file, database, () -> large, reason -> trouble.add(reason.orElse("saved again")))) {
            execute(database, "PRAGMA max_page_count = 1");
            autosave.save();
            autosave.save();
            assertThat(trouble).singleElement().asString().contains(file.toString(), "the disk is full");
            assertSame(MapFile.read(file), everything());
            execute(database, "PRAGMA max_page_count = 100000");
        }
        assertSame(MapFile.read(file), large);
    }

    @Test
    void cutOffForeignAndNewerFilesAreRefusedByNameAndLeftUntouched() throws IOException, SQLException {
        Path file = written();
        byte[] whole = Files.readAllBytes(file);
        for (int length : new int[] {7, 99, 100, 5000, whole.length - 1}) {
            assertRefused(Files.write(file, Arrays.copyOf(whole, length)), "cut off");
        }
        assertRefused(Files.writeString(file, "FLASER 1 2"), "not a Cairn map");
        assertRefused(Files.writeString(file, ""), "not a Cairn map");
        assertRefused(altered(file, whole, "PRAGMA application_id = 0"), "not a Cairn map");
        assertRefused(altered(file, whole, "PRAGMA user_version = 3"), "format version 3");
        assertRefused(altered(file, whole, "DELETE FROM nodes WHERE id = 1"), "damaged");
        assertRefused(altered(file, whole, "DELETE FROM placements WHERE scan = 2"), "damaged");
        assertRefused(altered(file, whole, "UPDATE scans SET ranges = x'00'"), "damaged");
    }

    @Test
    void randomDamageGivesAMapOrAMessage() throws IOException {
        Path file = written();
        byte[] whole = Files.readAllBytes(file);
        int[] used =
                IntStream.range(0, whole.length).filter(at -> whole[at] != 0).toArray();
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 200; round++) {
            byte[] damaged = whole.clone();
            damaged[used[random.nextInt(used.length)]] = (byte) random.nextInt();
            try {
                MapFile.read(Files.write(file, damaged));
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private static void assertRefused(Path file, String cause) throws IOException {
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> MapFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.toString(), cause);
        assertThat(file).hasBinaryContent(before);
    }

    private static Path altered(Path file, byte[] whole, String sql) throws IOException, SQLException {
        try (Connection database = MapFile.open(Files.write(file, whole), new SQLiteConfig())) {
            execute(database, sql);
        }
        return file;
    }

    private static void execute(Connection database, String sql) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
    }

    private static void assertSame(SavedMap actual, SavedMap expected) {
        Changes changes = actual.view().since(expected.view());
        assertThat(List.of(
                        changes.nodes(),
                        changes.estimates(),
                        changes.constraints(),
                        changes.scans(),
                        changes.placements()))
                .allSatisfy(ids -> assertThat(ids).isEmpty());
        assertThat(actual.view().recordings()).isEqualTo(expected.view().recordings());
        assertThat(IntStream.range(0, actual.view().scanCount()))
                .allMatch(scan ->
                        actual.view().rawScan(scan).equals(expected.view().rawScan(scan)));
        assertThat(actual.view().floorPlan()).isEqualTo(expected.view().floorPlan());
        assertThat(actual.view().nodeLimit()).isEqualTo(expected.view().nodeLimit());
        assertThat(actual.view().constraintLimit()).isEqualTo(expected.view().constraintLimit());
        assertThat(actual.history()).isEqualTo(expected.history());
    }

    private Path written() {
        Path file = folder.resolve("map.cairn");
        MapFile.write(everything(), file);
        return file;
    }

    private static SavedMap grown(SavedMap map, int scans) {
        MapBuilder builder = map.view().toBuilder();
        Sweep sweep = new Sweep(new RangeFinder("new", new Fan(POSE, 0, 0.01, 100), 0, 9, 0), new float[100]);
        for (int index = map.view().scanCount(); index < map.view().scanCount() + scans; index++) {
            builder.put(new Scan(index, 1, index, sweep, POSE, 0, POSE), new Placement(1, POSE));
        }
        return new SavedMap(builder.build(), map.history());
    }

    private static SavedMap everything() {
        float[] ranges = {1.5f, Float.NaN, Float.POSITIVE_INFINITY};
        Sweep laser = new Sweep(new RangeFinder("front", new Fan(POSE, -1, 0.5, 3), 0.1, 30, -1e-4), ranges);
        Sweep sonar =
                new Sweep(new RangeFinder("ring", new Ring(List.of(POSE, POSE.inverse(), POSE), 0.4), 0, 6, 0), ranges);
        Sweep unfiltered =
                new Sweep(new RangeFinder("front", Fan.unplaced(-1, 0.5, 3), 0.1, 30, 0), new float[] {1.5f, 0.2f, 3});
        Information joint = Information.of(
                IntStream.range(0, 21).mapToDouble(i -> i == 0 ? 1 : 0).toArray());
        MapView view = MapView.EMPTY.toBuilder()
                .put(new Node(0, Node.Kind.KEYFRAME, 0, true), Pose.IDENTITY)
                .put(new Node(1, Node.Kind.KEYFRAME, 1, false), POSE)
                .put(new Node(3, Node.Kind.KEYFRAME, Node.NO_SCAN, false), POSE.inverse())
                .put(new Node(4, Node.Kind.LANDMARK, Node.NO_SCAN, false), new Pose(1, 2, 0))
                .add(new Recording(0, "first'; DROP TABLE scans; -- é", 0))
                .put(new Scan(0, 0, 976052857.337284, laser, POSE, Double.NaN, POSE), new Placement(0, Pose.IDENTITY))
                .putRaw(new Scan(0, 0, 976052857.337284, unfiltered, POSE.inverse(), 1, Pose.IDENTITY))
                .add(new Recording(1, "sim:office", 1))
                .put(new Scan(1, 1, 0, sonar, null, -3, Pose.IDENTITY), new Placement(1, Pose.IDENTITY))
                .putRaw(new Scan(1, 1, 0, sonar, POSE, -3, Pose.IDENTITY))
                .put(new Scan(2, 1, 1, sonar, POSE, 1, POSE).withoutRanges(), new Placement(0, POSE))
                .put(new Constraint(
                        0,
                        new Measurement.RelativePose(0, 1, POSE, INFORMATION),
                        Constraint.Kind.LOOP,
                        "operator",
                        false,
                        true))
                .put(new Constraint(
                        1,
                        new Measurement.RelativePoint(1, 4, 1, 2, Information.of(1, 0, 1)),
                        Constraint.Kind.TRACKING,
                        "a",
                        true,
                        false))
                .put(new Constraint(
                        2, new Measurement.Prior(3, POSE, INFORMATION), Constraint.Kind.PRIOR, "b", true, false))
                .put(new Constraint(
                        5,
                        new Measurement.JointPoses(0, List.of(1, 3), List.of(POSE, POSE), joint),
                        Constraint.Kind.ODOMETRY,
                        "c",
                        true,
                        false))
                .reserve(9, 8)
                .floorPlan(new Grid(
                        3, 2, 0.03, POSE, index -> List.of(Grid.Cell.values()).get(index % 3)))
                .build();
        return new SavedMap(
                view,
                List.of(
                        new Provenance(0, "backend", "sgd", "1.0.0", Map.of("rate", "2")),
                        new Provenance(1, "places", "none", "", Map.of())));
    }
}
