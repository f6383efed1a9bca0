package org.cairn.benchmarks;

import com.github.luben.zstd.Zstd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.sensors.simulator.Moment;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.BagWriter;
import org.cairn.testing.MapOutput;
import org.cairn.testing.RosBytes;

/** Maps bags that are several times the size of the heap. */
final class LargeBagBenchmark implements Benchmark {
    private static final long IMAGE_BYTES_IN_ALL = 1_100_000_000;
    private static final double MAX_ERROR_METRES = 0.05;
    private static final List<Topic> TOPICS = List.of(Topic.values());

    private enum Storage {
        ROS1("ROS 1"),
        MCAP("MCAP, zstd"),
        SQLITE("ROS 2 SQLite");

        final String title;

        Storage(String title) {
            this.title = title;
        }
    }

    private enum Topic {
        MOUNT("/tf_static", "tf2_msgs/TFMessage"),
        ODOMETRY("/odom", "nav_msgs/Odometry"),
        SCAN("/scan", "sensor_msgs/LaserScan"),
        IMAGE("/camera/image/compressed", "sensor_msgs/CompressedImage");

        final String path;
        final String type;

        Topic(String path, String type) {
            this.path = path;
            this.type = type;
        }
    }

    private interface Recorder {
        void add(Topic topic, double seconds, RosBytes message) throws IOException, SQLException;
    }

    @Override
    public String title() {
        return "A bag of over 1 GB in a 256 MB heap";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException, SQLException {
        page.text("""
                A simulated robot tours the world `building`, and records a scan of 720 beams, its odometry and a \
                camera image five times a second. The images are noise, which does not compress. Each row is one \
                `cairn map BAG --out DIR` with `-Xmx256m`, on a file that was just written and so is likely to be in \
                the system's cache. The error is the root mean square distance from the true path, after alignment.""");
        List<Moment> run = Simulation.of("building", 1, Map.of("beams", 720, "fieldOfViewDegrees", 360))
                .moments();
        Trajectory truth = new Trajectory(
                "truth",
                run.stream()
                        .map(moment -> new StampedPose(moment.stamp(), moment.truth()))
                        .toList());
        Page.Table table = page.table("Storage", "File, MB", "Scans used", "Error, m", "Time, s", "Peak memory, MB");
        for (Storage storage : Storage.values()) {
            Path bag = bench.scratch("bag");
            write(run, storage, bag);
            double megabytes = Files.size(bag) / 1e6;
            MapOutput out = new MapOutput(bench.scratch("out"));
            Measured mapping = bench.cairn().withJavaOptions("-Xmx256m").run("map", bag, "--out", out.folder());
            Files.delete(bag);
            int used = out.report().get("scans_used").asInt();
            double error = AlignedError.of(truth, Trajectory.read(InputSource.of(out.trajectoryFile()), page::text))
                    .rmsMetres();
            table.row(storage.title, megabytes, used, error, mapping.seconds(), mapping.peakMegabytes());
            page.target(
                    storage.title + ": over 1 GB mapped whole, within " + MAX_ERROR_METRES + " m",
                    used + " of " + run.size() + " scans, " + Page.number(error, 2) + " m",
                    megabytes > 1000 && used == run.size() && error < MAX_ERROR_METRES);
        }
    }

    private static void write(List<Moment> run, Storage storage, Path path) throws IOException, SQLException {
        if (storage == Storage.SQLITE) {
            writeSqlite(run, path);
            return;
        }
        boolean mcap = storage == Storage.MCAP;
        try (BagWriter bag = mcap ? new BagWriter(path, true, "zstd", Zstd::compress) : new BagWriter(path, false)) {
            record(run, mcap, (topic, seconds, message) -> {
                bag.add(topic.path, topic.type, seconds, message);
                if (topic == Topic.IMAGE) {
                    bag.endChunk();
                }
            });
        }
    }

    private static void writeSqlite(List<Moment> run, Path path) throws IOException, SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + path);
                Statement statement = database.createStatement()) {
            statement.execute("PRAGMA synchronous = OFF");
            database.setAutoCommit(false);
            statement.execute("CREATE TABLE topics(id INTEGER PRIMARY KEY, name, type, serialization_format)");
            statement.execute("CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id, timestamp, data)");
            for (Topic topic : Topic.values()) {
                statement.execute("INSERT INTO topics VALUES (%d, '%s', '%s', 'cdr')"
                        .formatted(TOPICS.indexOf(topic), topic.path, topic.type.replace("/", "/msg/")));
            }
            try (PreparedStatement insert = database.prepareStatement("INSERT INTO messages VALUES (NULL, ?, ?, ?)")) {
                record(run, true, (topic, seconds, message) -> {
                    insert.setInt(1, TOPICS.indexOf(topic));
                    insert.setLong(2, Math.round(seconds * 1e9));
                    insert.setBytes(3, message.toArray());
                    insert.execute();
                });
            }
            database.commit();
        }
    }

    private static void record(List<Moment> run, boolean cdr, Recorder bag) throws IOException, SQLException {
        SplittableRandom noise = new SplittableRandom(1);
        byte[] image = new byte[(int) (IMAGE_BYTES_IN_ALL / run.size())];
        Pose mount = ((Fan) run.get(0).sweep().finder().beams()).mount();
        bag.add(Topic.MOUNT, run.get(0).stamp(), new RosBytes(cdr).number(1, 4).link(0, "base_link", "laser", mount));
        for (Moment moment : run) {
            double now = moment.stamp();
            Pose odometry = Objects.requireNonNull(moment.odometry());
            noise.nextBytes(image);
            bag.add(Topic.ODOMETRY, now, new RosBytes(cdr).odometry(now, "odom", "base_link", odometry));
            bag.add(Topic.SCAN, now, new RosBytes(cdr).laserScan(now, "laser", moment.sweep()));
            bag.add(
                    Topic.IMAGE,
                    now,
                    new RosBytes(cdr).header(now, "camera").text("jpeg").sized(image));
        }
    }
}
