package org.cairn.sensors.rosbag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.testing.BagWriter;
import org.cairn.testing.Hall;
import org.cairn.testing.RosBytes;
import org.cairn.testing.SensorRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicsAndFramesTest {
    @TempDir
    Path folder;

    @Test
    void prefersTheConventionalTopicsAndSaysSo() throws IOException {
        SensorRun run = Bags.read(write(bag -> {
            scan(bag, "/stable_scan", "laser");
            odometry(bag, "/ground_truth", 100, 9);
            Bags.drive(bag);
        }));
        assertThat(run.information())
                .singleElement()
                .asString()
                .endsWith("scans from 'scan'; odometry from 'odom'; base frame 'base_link'.");
        assertThat(run.sweeps()).hasSize(Bags.SCANS);
    }

    @Test
    void listsTheCandidatesWhereNoConventionDecides() throws IOException {
        Path path = write(bag -> {
            scan(bag, "/front", "front");
            scan(bag, "rear", "rear");
            odometry(bag, "/wheels", 100, 1);
            odometry(bag, "/visual", 100, 2);
            tf(bag, "base_link", "front", Bags.MOUNT);
            tf(bag, "base_link", "rear", new Pose(-1, 0, 0));
        });
        assertThatThrownBy(() -> Bags.read(path))
                .hasMessageContainingAll("'front', 'rear'", "--set rosbag.scanTopics=");
        assertThatThrownBy(() -> Bags.read(path, "scanTopics", "rear"))
                .hasMessageContainingAll("'visual', 'wheels'", "--set rosbag.odometryTopic=");
        SensorRun both = Bags.read(path, "scanTopics", "front, /rear", "odometryTopic", "/visual");
        assertThat(both.sweeps().stream().map(scan -> fan(scan).mount().x())).containsExactly(0.25, -1.0);
        assertThat(poses(both)).containsExactly(new Pose(2, 0, 0));
    }

    @Test
    void followsTfDownTheBranchThatHoldsTheScanner() throws IOException {
        SensorRun run = Bags.read(write(bag -> {
            tf(bag, "map", "/odom", new Pose(50, 0, 0));
            tf(bag, "odom", "other_child", new Pose(70, 0, 0));
            tf(bag, "/odom", "/base_footprint", new Pose(3, 0, 0));
            bag.add(
                    "/tf",
                    "tf/tfMessage",
                    100,
                    bag.message()
                            .number(2, 4)
                            .link(100, "base_footprint", "base_link", new Pose(0.5, 0, 0))
                            .link(100, "base_link", "/laser", Bags.MOUNT));
            scan(bag, "robot1/scan", "laser");
        }));
        assertThat(poses(run)).containsExactly(new Pose(3.5, 0, 0));
        assertThat(fan(run.sweeps().get(0)).mount()).isEqualTo(Bags.MOUNT);
    }

    @Test
    void mirrorsAScannerThatHangsUpsideDownAndDropsOneOnItsSide() throws IOException {
        Fan hanging = fan(rolled(Math.PI).sweeps().get(0));
        assertThat(List.of(hanging.firstAngle(), hanging.step())).containsExactly(1.0, -0.5);
        assertThat(rolled(Math.PI / 2).readings()).containsExactly(new Reading.Dropped("not_level"));
    }

    @Test
    void takesTheFirstEchoAndTheHeadingOfTheBase() throws IOException {
        SensorRun run = Bags.read(write(bag -> {
            tf(bag, "base_link", "laser", Pose.IDENTITY);
            tf(bag, "base_link", "imu", new Pose(0, 0, 0.5));
            for (double yaw : new double[] {1, 2}) {
                RosBytes imu = bag.message().header(100, "imu").doubles(0, 0, Math.sin(yaw / 2), Math.cos(yaw / 2));
                bag.add("/imu/data", "sensor_msgs/Imu", 100, imu.doubles(new double[33]));
            }
            RosBytes echoes = bag.message()
                    .header(100, "laser")
                    .floats(0, 1, 1, 0, 0, 0, 9)
                    .number(3, 4);
            bag.add(
                    "/echoes",
                    "sensor_msgs/MultiEchoLaserScan",
                    100,
                    echoes.number(2, 4).floats(2, 5).number(0, 4).number(1, 4).floats(3));
        }));
        Sweep sweep = run.sweeps().get(0).sweep();
        assertThat(new float[] {sweep.range(0), sweep.range(1), sweep.range(2)})
                .containsExactly(2, Float.POSITIVE_INFINITY, 3);
        assertThat(run.readings(Reading.Compass.class).get(1).heading()).isCloseTo(1.5, within(1e-9));
    }

    @Test
    void goesByHeaderTimeAndMendsAnOdometryClockThatIsOff() throws IOException {
        SensorRun run = Bags.read(write(bag -> {
            bag.add("/odom", Bags.ODOMETRY, 1.6e9, bag.message().odometry(5000, "odom", "base_link", Pose.IDENTITY));
            bag.add("/scan", Bags.SCAN, 1.6e9, bag.message().laserScan(12, "base_link", Bags.SWEEP));
        }));
        assertThat(run.sweeps().get(0).stamp()).isEqualTo(12);
        assertThat(run.readings(Reading.Odometry.class).get(0).stamp()).isEqualTo(12);
        assertThat(run.warnings()).singleElement().asString().contains("clock is 4988.0 s off");
    }

    @Test
    void countsAMalformedScanAndWarnsOfAMissingMount() throws IOException {
        SensorRun run = Bags.read(write(bag -> {
            odometry(bag, "/odom", 100, 1);
            scan(bag, "/scan", "laser");
            bag.add(
                    "/scan",
                    Bags.SCAN,
                    101,
                    bag.message().header(101, "laser").floats(new double[7]).number(1 << 30, 4));
        }));
        assertThat(run.readings()).endsWith(new Reading.Dropped("malformed"));
        assertThat(run.warnings()).anyMatch(warning -> warning.contains("no transform says where"));
    }

    @Test
    void findsOdometryInTfThoughItDoesNotPlaceTheScanner() throws IOException {
        SensorRun run = Bags.read(write(bag -> {
            tf(bag, "odom", "chassis", new Pose(3, 0, 0));
            tf(bag, "chassis", "wheel", new Pose(0, 1, 0));
            scan(bag, "/scan", "laser");
        }));
        assertThat(poses(run)).containsExactly(new Pose(3, 0, 0));
        assertThat(fan(run.sweeps().get(0)).mount()).isEqualTo(Pose.IDENTITY);
        assertThat(run.warnings()).singleElement().asString().contains("rosbag.mounts=scan:X,Y,YAW");
    }

    @Test
    void leavesAnotherRobotsOdometryAlone() throws IOException {
        assertThat(poses(Bags.read(write(bag -> {
                    tf(bag, "two/odom", "two/base_link", new Pose(3, 0, 0));
                    scan(bag, "/one/scan", "one/laser");
                }))))
                .isEmpty();
    }

    @Test
    void needsTheMountsOfTwoScannersThatTfDoesNotPlace() throws IOException {
        Path path = write(bag -> {
            scan(bag, "/front", "front");
            scan(bag, "/rear", "rear");
        });
        assertThatThrownBy(() -> Bags.read(path, "scanTopics", "front,rear"))
                .hasMessageContaining("--set 'rosbag.mounts=");
        SensorRun run =
                Bags.read(path, "scanTopics", "front,rear", "mounts", "/front:0.25,0,0; rear: -1,0,0.2,180,0,90");
        assertThat(fan(run.sweeps().get(0)).mount()).isEqualTo(Bags.MOUNT);
        Fan rear = fan(run.sweeps().get(1));
        assertThat(Hall.gap(rear.mount(), new Pose(-1, 0, Math.PI / 2))).isLessThan(1e-9);
        assertThat(rear.step()).isNegative();
        for (String wrong : List.of("side:0,0,0", "0,0,0", "rear:0,0", "rear:0,0,NaN", "rear:0,0,0;rear:1,0,0")) {
            assertThatThrownBy(() -> Bags.read(path, "scanTopics", "front,rear", "mounts", wrong))
                    .hasMessageStartingWith("rosbag.mounts: ");
        }
    }

    @Test
    void takesAGivenMountOverThatInTf() throws IOException {
        assertThat(fan(Bags.read(write(Bags::drive), "mounts", "1,2,0").sweeps().get(0))
                        .mount())
                .isEqualTo(new Pose(1, 2, 0));
    }

    private SensorRun rolled(double radians) throws IOException {
        return Bags.read(write(bag -> {
            RosBytes link = bag.message().number(1, 4).header(0, "base_link").text("laser");
            bag.add(
                    "/tf_static",
                    Bags.TF,
                    100,
                    link.doubles(0, 0, 0, Math.sin(radians / 2), 0, 0, Math.cos(radians / 2)));
            scan(bag, "/scan", "laser");
        }));
    }

    private Path write(Bags.Content content) throws IOException {
        return Bags.write(folder.resolve("bag"), "ros1 none", content);
    }

    private static void scan(BagWriter bag, String topic, String frame) {
        bag.add(topic, Bags.SCAN, 100, bag.message().laserScan(100, frame, Bags.SWEEP));
    }

    private static void odometry(BagWriter bag, String topic, double time, double x) {
        bag.add(topic, Bags.ODOMETRY, time, bag.message().odometry(time, "odom", "base_link", new Pose(x, 0, 0)));
    }

    private static void tf(BagWriter bag, String parent, String child, Pose pose) {
        bag.add("/tf", Bags.TF, 100, bag.message().number(1, 4).link(100, parent, child, pose));
    }

    private static List<Pose> poses(SensorRun run) {
        return run.readings(Reading.Odometry.class).stream()
                .map(Reading.Odometry::pose)
                .toList();
    }

    private static Fan fan(Reading.Ranges scan) {
        return (Fan) scan.sweep().finder().beams();
    }
}
