package org.cairn.sensors.rosbag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.ros.BinaryMessages;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.Envelope;
import org.cairn.lib.ros.HeightBand;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Message;
import org.cairn.lib.ros.Survey;
import org.cairn.lib.ros.Transform;
import org.cairn.testing.BagWriter;
import org.cairn.testing.Damage;
import org.cairn.testing.PlainContext;
import org.cairn.testing.RosBytes;
import org.cairn.testing.SensorRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulated round room of radius 4 m, with a floor, a ceiling at 2.5 m, and a shelf at 1.6 m that is 2 m away. */
class CloudTest {
    private static final String CLOUD = "sensor_msgs/PointCloud2";
    private static final Transform SCANNER = Transform.ofAngles(0, 0, 0.5, 0.1, 0.4, 1);
    private static final Transform SLOPE = Transform.ofAngles(0, 0, 0, 0.2, 0, 0);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"ros1 none", "mcap zstd", "sqlite"})
    void levelsByTfAndKeepsTheBandOfHeights(String storage) throws Exception {
        Path bag = Bags.write(folder.resolve("bag"), storage.equals("sqlite") ? "mcap none" : storage, CloudTest::room);
        Path path = storage.equals("sqlite") ? Bags.toSqlite(bag, folder.resolve("db3"), data -> data) : bag;
        assertRangesAre(Bags.read(path), 4);
        assertRangesAre(Bags.read(path, "cloudMaxHeightMetres", "2"), 2);
        assertRangesAre(Bags.read(path, "cloudMinHeightMetres", "-0.1"), 3);
        assertThat(Bags.read(path, "cloudMinHeightMetres", "5", "cloudMaxHeightMetres", "6")
                        .readings())
                .contains(new Reading.Dropped("no_points_in_band"));
        assertThatThrownBy(() -> Bags.read(path, "cloudMinHeightMetres", "5")).hasMessageContaining("not below");
    }

    @Test
    void prefersALaserUnlessTheCloudIsNamed() throws IOException {
        Path path = Bags.write(folder.resolve("bag"), "mcap none", bag -> {
            room(bag);
            bag.add("/front", Bags.SCAN, 100, bag.message().laserScan(100, "base_link", Bags.SWEEP));
        });
        assertThat(Bags.read(path).sweeps().get(0).sweep().count()).isEqualTo(4);
        assertRangesAre(Bags.read(path, "scanTopics", "/points"), 4);
    }

    @Test
    void readsOrRefusesWhateverIsDamaged() {
        byte[] whole = new RosBytes(true)
                .cloud(1, "lidar", new double[] {1, 2, 3, 4, 5, 6})
                .toArray();
        Random random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 3000; trial++) {
            Optional<Message> cloud = BinaryMessages.read(Kind.CLOUD, Damage.to(whole, random), true);
            if (cloud.isPresent()) {
                Envelope envelope = new Envelope("points", 1, cloud.get());
                Survey survey = new Survey(new Choices("", "", "", "", "", "", "", new HeightBand(0, 9)));
                survey.observe(envelope);
                List<Reading> readings = new ArrayList<>();
                survey.finish("", new PlainContext(Map.of())).translate(envelope, readings::add);
                assertThat(readings).hasSize(1);
                read++;
            }
        }
        assertThat(read).isBetween(100, 2900);
    }

    private static void room(BagWriter bag) {
        RosBytes tf = bag.message().number(2, 4);
        link(tf, "odom", "base_link", SLOPE);
        link(tf, "base_link", "lidar", SCANNER);
        bag.add("/tf", Bags.TF, 100, tf);
        Transform level = SLOPE.compose(SCANNER);
        DoubleStream.Builder points = DoubleStream.builder()
                .add(Double.NaN)
                .add(0)
                .add(0)
                .add(0)
                .add(0)
                .add(0);
        for (int degrees = 0; degrees < 360; degrees++) {
            for (double[] hit : new double[][] {{3, 0}, {4, 0.4}, {4, 0.9}, {2, 1.6}, {1, 2.5}}) {
                double x = level.x() + hit[0] * Math.cos(Math.toRadians(degrees));
                double y = level.y() + hit[0] * Math.sin(Math.toRadians(degrees));
                Transform seen = level.inverse().compose(Transform.ofAngles(x, y, hit[1], 0, 0, 0));
                points.add(seen.x()).add(seen.y()).add(seen.z());
            }
        }
        bag.add(
                "/points",
                CLOUD,
                100,
                bag.message().cloud(100, "lidar", points.build().toArray()));
    }

    private static void link(RosBytes tf, String parent, String child, Transform at) {
        tf.header(100, parent).text(child).doubles(at.x(), at.y(), at.z(), at.qx(), at.qy(), at.qz(), at.qw());
    }

    private static void assertRangesAre(SensorRun run, double metres) {
        Sweep sweep = run.sweeps().get(0).sweep();
        assertThat(IntStream.range(0, sweep.count()).mapToObj(beam -> (double) sweep.range(beam)))
                .hasSize(360)
                .allSatisfy(range -> assertThat(range).isCloseTo(metres, within(1e-3)));
    }
}
