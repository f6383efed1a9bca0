package org.cairn.sensors.rosbag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.Damage;
import org.cairn.testing.MapOutput;
import org.cairn.testing.PlainContext;
import org.cairn.testing.SensorRun;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StorageTest {
    @TempDir
    Path folder;

    static Stream<String> storages() {
        return Stream.of("ros1 none", "ros1 bz2", "ros1 lz4", "mcap none", "mcap zstd", "mcap lz4", "sqlite");
    }

    @ParameterizedTest
    @MethodSource("storages")
    void everyStorageGivesTheSameReadings(String storage) throws Exception {
        Path path = bag(storage);
        assertIsTheDrive(Bags.read(path));
        assertIsTheDrive(
                Bags.read(Files.write(folder.resolve("whole"), Bags.packed(Files.readAllBytes(path), "zstd"))));
        assertIsTheDrive(Bags.read(Files.write(folder.resolve("whole"), Bags.packed(Files.readAllBytes(path), "bz2"))));
    }

    @Test
    void readsMessagesThatAreCompressedOneByOne() throws Exception {
        assertIsTheDrive(Bags.read(
                Bags.toSqlite(bag("mcap none"), folder.resolve("a b?.db3"), data -> Bags.packed(data, "zstd"))));
    }

    @Test
    void readsTheNumberedPartsOfAFolderInOrder() throws IOException {
        for (int part : new int[] {10, 9, 0}) {
            Bags.write(
                    folder.resolve("run_" + part + ".mcap"),
                    "mcap none",
                    bag -> bag.add("/scan", Bags.SCAN, 1, bag.message().laserScan(1 + part, "laser", Bags.SWEEP)));
        }
        Path metadata = Files.writeString(folder.resolve("metadata.yaml"), "rosbag2_bagfile_information:\n");
        assertThat(Bags.read(folder).sweeps().stream().map(Reading.Ranges::stamp))
                .containsExactly(1.0, 10.0, 11.0);
        assertThat(Bags.read(metadata).sweeps()).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%d_drive_2026_06_01-10_0%d_00.mcap",
                "drive_2026-06-01-10-0%2$d-00_%1$d.bag",
                "2026-06-01-10-0%2$d-00_%1$d.bag"
            })
    void readsPartsUnderTheirRecordersNames(String name) throws IOException {
        part(name.formatted(10, 2), 3);
        part(name.formatted(9, 1), 2);
        part(name.formatted(0, 0), 1);
        assertThat(Bags.read(folder).sweeps().stream().map(Reading.Ranges::stamp))
                .containsExactly(1.0, 2.0, 3.0);
        part(name.formatted(0, 7), 4);
        assertThatThrownBy(() -> Bags.read(folder)).hasMessageContaining("does not hold one recording");
    }

    @Test
    void goesByTheListInTheMetadata() throws IOException {
        part("z", 1);
        part("a b", 2);
        part("unlisted", 3);
        Files.writeString(folder.resolve("metadata.yaml"), """
                rosbag2_bagfile_information:
                  relative_file_paths:
                    - drive/z.zstd
                    - lost
                    - "a b"
                  duration: 3
                """);
        SensorRun run = Bags.read(folder);
        assertThat(run.sweeps().stream().map(Reading.Ranges::stamp)).containsExactly(1.0, 2.0);
        assertThat(run.warnings()).singleElement().asString().contains("'lost'");
    }

    @Test
    void readsALogWhereNoFileCanBeMadeBesideIt() throws Exception {
        Path kept = Files.createDirectory(folder.resolve("kept")).resolve("bag.db3");
        Path recorded = bag("sqlite");
        try (Connection recorder = DriverManager.getConnection("jdbc:sqlite:" + recorded);
                Statement statement = recorder.createStatement()) {
            statement.execute("ALTER TABLE messages RENAME TO early");
            statement.execute("PRAGMA journal_mode = WAL");
            statement.execute("ALTER TABLE early RENAME TO messages");
            Files.copy(recorded, kept);
            Files.copy(Path.of(recorded + "-wal"), Path.of(kept + "-wal"));
        }
        // Permissions would not stop a test that runs as root.
        Files.createSymbolicLink(Path.of(kept + "-shm"), folder.resolve("absent/shm"));
        assertIsTheDrive(Bags.read(kept));
    }

    @Test
    void takesSeveralInputsAsOneRecording() throws Exception {
        part("second", 200);
        try (Sensor sensor = new RosbagPlugin().open(new PlainContext(Map.of()))) {
            sensor.start(List.of(InputSource.of(bag("ros1 none")), InputSource.of(folder.resolve("second"))));
            List<Reading> readings = new ArrayList<>();
            for (Reading reading = sensor.read(); reading != null; reading = sensor.read()) {
                readings.add(reading);
            }
            Reading.Ranges last = (Reading.Ranges) readings.get(2 * Bags.SCANS);
            assertThat(last.stamp()).isEqualTo(200);
            assertThat(((Fan) last.sweep().finder().beams()).mount())
                    .as("from the first part's tf")
                    .isEqualTo(Bags.MOUNT);
        }
    }

    private void part(String name, double stamp) throws IOException {
        Bags.write(
                folder.resolve(name),
                "mcap none",
                bag -> bag.add("/scan", Bags.SCAN, stamp, bag.message().laserScan(stamp, "laser", Bags.SWEEP)));
    }

    @Test
    void sortsChunksByTime() throws IOException {
        Path path = Bags.write(folder.resolve("bag"), "ros1 none", bag -> {
            for (int time : new int[] {3, 1, 2}) {
                bag.add("scan", Bags.SCAN, time, bag.message().laserScan(time, "laser", Bags.SWEEP));
                bag.endChunk();
            }
        });
        assertThat(Bags.read(path).sweeps().stream().map(Reading.Ranges::stamp)).containsExactly(1.0, 2.0, 3.0);
    }

    @ParameterizedTest
    @MethodSource("storages")
    void readsARecordingThatWasCutOffAsFarAsItGoes(String storage) throws Exception {
        byte[] whole = Files.readAllBytes(bag(storage));
        for (int percent = 60; percent < 80; percent += 3) {
            SensorRun run =
                    Bags.read(Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length * percent / 100)));
            assertThat(run.sweeps().size()).isBetween(1, Bags.SCANS - 1);
            assertThat(run.warnings()).anyMatch(warning -> warning.contains("cut off"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "lz4"})
    void readsTheOpenChunkOfARecorderThatWasKilled(String compression) throws IOException {
        byte[] bytes = Files.readAllBytes(Bags.write(
                folder.resolve("bag"),
                "ros1 " + compression,
                bag -> bag.add("scan", Bags.SCAN, 1, bag.message().laserScan(1, "laser", Bags.SWEEP))));
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        for (String unset : List.of("index_pos=", "size=")) {
            ByteBuffer.wrap(bytes).putLong(text.indexOf(unset) + unset.length(), 0);
        }
        SensorRun run = Bags.read(Files.write(folder.resolve("bag.active"), bytes));
        assertThat(run.sweeps()).hasSize(1);
        assertThat(run.warnings()).singleElement().asString().contains("cut off");
    }

    @ParameterizedTest
    @MethodSource("storages")
    @Timeout(120)
    void readsOrRefusesWhateverIsDamagedAndBelievesNoLength(String storage) throws Exception {
        byte[] whole = Files.readAllBytes(bag(storage));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("cairn.fuzz", 150); trial++) {
            Path damaged = Files.write(folder.resolve("damaged"), Damage.to(whole, random));
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                Bags.read(damaged);
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("damaged");
                refused++;
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("trial " + trial)
                    .isLessThan(64 << 20);
        }
        assertThat(refused).isPositive();
    }

    @Test
    void refusesAChunkThatIsABomb() throws IOException {
        byte[] blank = new byte[24 << 20];
        Path path = Bags.write(folder.resolve("bag"), "mcap zstd", bag -> {
            for (int chunk = 0; chunk < 5; chunk++) {
                bag.add("image", "sensor_msgs/Image", 1, bag.message().raw(blank));
                bag.endChunk();
            }
        });
        assertThatThrownBy(() -> Bags.read(path)).hasMessageContaining("decompresses to more than the limit");
    }

    @Test
    void agreesWithMcapsConformanceFiles() throws IOException {
        List<Path> files;
        try (Stream<Path> tree = Files.walk(SharedData.path("data/ros/mcap-conformance"))) {
            files = tree.filter(path -> path.toString().endsWith(".mcap")).toList();
        }
        assertThat(files).hasSizeGreaterThan(100);
        for (Path file : files) {
            List<String> messages = new ArrayList<>();
            try (Bag bag = BagFile.open(file)) {
                for (Entry entry = bag.next(any -> true); entry != null; entry = bag.next(any -> true)) {
                    messages.add(entry.channel() + " " + entry.nanos() + " " + Arrays.toString(entry.data()));
                }
            }
            assertThat(messages)
                    .as(file.toString())
                    .isEqualTo(expectedMessages(Path.of(file.toString().replace(".mcap", ".json"))));
        }
    }

    private static List<String> expectedMessages(Path json) {
        Map<String, String> schemas = new HashMap<>();
        Map<String, Channel> channels = new HashMap<>();
        List<String> messages = new ArrayList<>();
        for (JsonNode record : MapOutput.json(json).get("records")) {
            Map<String, JsonNode> fields = new HashMap<>();
            record.get("fields").forEach(pair -> fields.put(pair.get(0).asText(), pair.get(1)));
            Function<String, String> field = name -> fields.get(name).asText();
            switch (record.get("type").asText()) {
                case "Schema" -> schemas.put(field.apply("id"), field.apply("name"));
                case "Channel" ->
                    channels.put(
                            field.apply("id"),
                            new Channel(
                                    field.apply("topic"),
                                    schemas.get(field.apply("schema_id")),
                                    field.apply("message_encoding")));
                case "Message" ->
                    messages.add(channels.get(field.apply("channel_id")) + " " + field.apply("log_time") + " "
                            + fields.get("data")
                                    .valueStream()
                                    .map(JsonNode::asText)
                                    .toList());
                default -> {}
            }
        }
        return messages;
    }

    private Path bag(String storage) throws IOException, SQLException {
        return storage.equals("sqlite")
                ? Bags.toSqlite(bag("mcap none"), folder.resolve("bag.db3"), data -> data)
                : Bags.write(folder.resolve("bag"), storage, Bags::drive);
    }

    private static void assertIsTheDrive(SensorRun run) {
        RangeFinder finder = new RangeFinder("scan", new Fan(Bags.MOUNT, -1, 0.5, 4), 0.05f, 8, 0);
        Sweep sweep = new Sweep(finder, new float[] {1, Float.NaN, Float.POSITIVE_INFINITY, 4});
        assertThat(run.readings())
                .isEqualTo(IntStream.range(0, Bags.SCANS)
                        .boxed()
                        .flatMap(step -> Stream.of(
                                new Reading.Odometry(100 + step, new Pose(step, 0, 0)),
                                new Reading.Ranges(100 + step, sweep, null)))
                        .toList());
        assertThat(run.warnings()).isEmpty();
    }
}
