package org.cairn.sensors.rosbag;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.BagWriter;
import org.cairn.testing.SensorRun;

/** A small robot's recording, in every storage. */
final class Bags {
    static final String SCAN = "sensor_msgs/LaserScan";
    static final String ODOMETRY = "nav_msgs/Odometry";
    static final String TF = "tf2_msgs/TFMessage";
    static final Pose MOUNT = new Pose(0.25, 0, 0);
    static final Sweep SWEEP = new Sweep(
            new RangeFinder("", new Fan(Pose.IDENTITY, -1, 0.5, 4), 0, 8, 0),
            new float[] {1, Float.NaN, Float.POSITIVE_INFINITY, 4});
    static final int SCANS = 6;

    interface Content {
        void addTo(BagWriter bag) throws IOException;
    }

    private Bags() {}

    /** {@code storage} is such as "ros1 bz2" or "mcap none". */
    static Path write(Path path, String storage, Content content) throws IOException {
        boolean mcap = storage.startsWith("mcap");
        String compression = storage.substring(5);
        try (BagWriter bag = new BagWriter(
                path,
                mcap,
                mcap && compression.equals("none") ? "" : compression,
                bytes -> packed(bytes, compression))) {
            content.addTo(bag);
        }
        return path;
    }

    /** At time t the robot is at x = t - 100. */
    static void drive(BagWriter bag) throws IOException {
        bag.add("/tf_static", TF, 100, bag.message().number(1, 4).link(0, "base_link", "laser", MOUNT));
        for (int step = 0; step < SCANS; step++) {
            double time = 100 + step;
            bag.add("/odom", ODOMETRY, time, bag.message().odometry(time, "odom", "base_link", new Pose(step, 0, 0)));
            bag.add("/scan", SCAN, time, bag.message().laserScan(time, "laser", SWEEP));
            bag.add("/chatter", "std_msgs/String", time, bag.message().text("hello"));
            if (step % 2 == 1) {
                bag.endChunk();
            }
        }
    }

    /** The messages of an MCAP file as ROS 2 stores them in SQLite. */
    static Path toSqlite(Path mcap, Path path, UnaryOperator<byte[]> eachMessage) throws IOException, SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + path);
                Statement statement = database.createStatement();
                Bag bag = BagFile.open(mcap)) {
            statement.execute("PRAGMA page_size = 1024");
            database.setAutoCommit(false);
            statement.execute("CREATE TABLE topics(id INTEGER PRIMARY KEY, name, type, serialization_format)");
            statement.execute("CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id, timestamp, data)");
            for (Entry entry = bag.next(any -> true); entry != null; entry = bag.next(any -> true)) {
                Channel channel = entry.channel();
                statement.execute("INSERT OR IGNORE INTO topics VALUES (%d, '%s', '%s', 'cdr')"
                        .formatted(channel.hashCode(), channel.topic(), channel.type()));
                statement.execute("INSERT INTO messages VALUES (NULL, %d, %d, x'%s')"
                        .formatted(
                                channel.hashCode(),
                                entry.nanos(),
                                HexFormat.of().formatHex(eachMessage.apply(entry.data()))));
            }
            database.commit();
        }
        return path;
    }

    static SensorRun read(Path path, String... optionsAndValues) {
        Map<String, String> options = new HashMap<>();
        for (int i = 0; i < optionsAndValues.length; i += 2) {
            options.put(optionsAndValues[i], optionsAndValues[i + 1]);
        }
        return SensorRun.of(new RosbagPlugin(), InputSource.of(path), options);
    }

    static byte[] packed(byte[] bytes, String compression) {
        if (compression.equals("none") || compression.equals("zstd")) {
            return compression.equals("zstd") ? Zstd.compress(bytes) : bytes;
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = compression.equals("bz2")
                ? new BZip2CompressorOutputStream(packed, 1)
                : new FramedLZ4CompressorOutputStream(
                        packed,
                        new FramedLZ4CompressorOutputStream.Parameters(
                                FramedLZ4CompressorOutputStream.BlockSize.K64))) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
