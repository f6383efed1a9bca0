package org.cairn.system.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Sweep;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.sensors.simulator.Moment;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.BagWriter;
import org.cairn.testing.RosBytes;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real sensors do must not change the map: each test spoils one clean log, and compares. */
class SensorQuirksIT {
    /** The root mean square of the distance between the two runs' poses of each scan, once they are aligned. */
    private static final double TOLERANCE_METRES = 0.02;

    /** The share of each run's walls that lie within a cell of the other's. */
    private static final double WALLS_IN_COMMON = 0.9;

    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private static Mapped clean;

    @BeforeAll
    static void mapTheCleanLog() throws IOException {
        clean = Mapped.of(Files.writeString(shared.resolve("log"), Logged.text(Logged.clean())), shared.resolve("out"));
    }

    static Stream<Named<Consumer<Logged>>> quirks() {
        return Stream.of(
                quirk(
                        "the beam count changes",
                        scan -> scan.pick(0, 1 + scan.index % 2, 360 / (1 + scan.index % 2) - scan.index % 3)),
                quirk("angles run from 0 to 2π, and both are sent", scan -> scan.pick(180, 1, 361)),
                quirk("angles are not symmetric", scan -> scan.pick(70, 1, 280)),
                quirk("angles step negatively", scan -> scan.pick(359, -1, 360)),
                quirk("the scanner faces backwards", scan -> {
                    scan.pick(180, 1, 360);
                    scan.firstAngle = -Math.PI;
                    scan.mount = new Pose(0.1, 0, Math.PI);
                }),
                quirk("no return is 0", scan -> scan.spellNoReturn(0)),
                quirk(
                        "no return is NaN or an infinity",
                        scan -> scan.spellNoReturn(
                                List.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)
                                        .get(scan.index % 3))),
                quirk("no return is near the maximum", scan -> scan.spellNoReturn(scan.index % 2 == 0 ? 4.97 : 5.2)),
                quirk("no return is a maximum that is not stated", scan -> scan.statedReach = 0),
                quirk(
                        "stamps repeat and step back",
                        scan -> scan.stamp -= scan.index % 7 == 3 ? 0.9 : scan.index % 7 == 5 ? 1 / 3.0 : 0),
                quirk("stamps are all zero", scan -> scan.stamp = 0),
                quirk("odometry is absent", scan -> scan.odometry = Pose.IDENTITY),
                quirk(
                        "odometry jumps",
                        scan -> scan.odometry =
                                scan.index < 70 ? scan.odometry : new Pose(-30, 12, 2).compose(scan.odometry)),
                quirk(
                        "odometry has a wild value",
                        scan -> scan.odometry = scan.index == 40
                                ? new Pose(1e30, 0, 0)
                                : scan.index == 90 ? new Pose(4e6, -3e6, 0) : scan.odometry));
    }

    @ParameterizedTest
    @MethodSource("quirks")
    void makesTheSameMapWhen(Consumer<Logged> quirk) throws IOException {
        List<Logged> scans = Logged.clean();
        scans.forEach(quirk);
        assertIsTheCleanMap(map(Logged.text(scans)), Pose.IDENTITY);
    }

    @Test
    void makesTheSameMapWhenTheScannerSitsOffCentre() throws IOException {
        Pose base = new Pose(-0.3, 0.2, 0);
        List<Logged> scans = Logged.clean();
        for (Logged scan : scans) {
            scan.odometry = scan.odometry.compose(base);
            scan.mount = base.between(scan.mount);
        }
        assertIsTheCleanMap(map(Logged.text(scans)), base);
    }

    @Test
    void makesTheSameMapWhenOdometryReportsTheWrongDirection() throws IOException {
        List<Logged> truthful = Logged.clean();
        List<Logged> lying = Logged.clean();
        for (int i = 1; i < lying.size(); i++) {
            Pose step = truthful.get(i - 1).odometry.between(truthful.get(i).odometry);
            Pose reported = i % 50 >= 20 && i % 50 < 26 ? new Pose(-step.x(), -step.y(), step.theta()) : step;
            lying.get(i).odometry = lying.get(i - 1).odometry.compose(reported);
        }
        assertIsTheCleanMap(map(Logged.text(lying)), Pose.IDENTITY);
    }

    @Test
    void makesTheSameMapWhenScansAreNewerThanTheLastOdometry() throws IOException {
        List<Logged> scans = Logged.clean();
        StringBuilder log = new StringBuilder("PARAM robot_frontlaser_offset 0.1 robot 0\n");
        for (Logged scan : scans) {
            Pose earlier = scan.odometry.interpolate(scans.get(Math.max(0, scan.index - 1)).odometry, 0.15);
            log.append("ODOM" + Logged.fields(earlier) + " 0 0 0" + Logged.ending(scan.stamp - 0.05));
            log.append("RAWLASER1" + scan.beams() + Logged.ending(scan.stamp));
        }
        assertIsTheCleanMap(map(log.toString()), Pose.IDENTITY);
    }

    @Test
    void makesTheSameMapWhenTheScannerHangsUpsideDownAndTheBagsTimeIsYearsOff() throws IOException {
        Path path = folder.resolve("bag");
        RangeFinder finder =
                new RangeFinder("", new Fan(Pose.IDENTITY, -Math.PI, Logged.DEGREE, 360), 0, Logged.REACH, 0);
        try (BagWriter bag = new BagWriter(path, true)) {
            RosBytes mount = bag.message().number(1, 4).header(0, "base_link").text("laser");
            bag.add("/tf_static", "tf2_msgs/TFMessage", 1.7e9, mount.doubles(0.1, 0, 0.3, 1, 0, 0, 0));
            for (Logged scan : Logged.clean()) {
                float[] mirrored = new float[360];
                IntStream.range(0, 360).forEach(beam -> mirrored[beam] = (float) scan.ranges[(360 - beam) % 360]);
                double recorded = 1.7e9 + scan.stamp;
                bag.add(
                        "/odom",
                        "nav_msgs/Odometry",
                        recorded,
                        bag.message().odometry(scan.stamp, "odom", "base_link", scan.odometry));
                bag.add(
                        "/scan",
                        "sensor_msgs/LaserScan",
                        recorded,
                        bag.message().laserScan(scan.stamp, "laser", new Sweep(finder, mirrored)));
            }
        }
        Mapped mapped = Mapped.of(path, folder.resolve("out"));
        assertIsTheCleanMap(mapped, Pose.IDENTITY);
        assertThat(mapped.output().trajectory().get(0).stamp()).isEqualTo(1000);
    }

    @Test
    void aFeaturelessCorridorConstrainsOneDirectionAndLeavesTheOtherToOdometry() throws IOException {
        Mapped mapped =
                Mapped.of("sim:tunnel", folder.resolve("out"), "simulator.maxScans=150", "simulator.maxRangeMetres=8");
        List<Moment> truth = Simulation.of("tunnel", 1, Map.of("maxScans", 150)).moments();
        assertThat(mapped.poses().get(0).distanceTo(mapped.poses().get(149)))
                .isCloseTo(truth.get(0).truth().distanceTo(truth.get(149).truth()), within(0.4));
        double[] acrossOverAlong = Files.readAllLines(folder.resolve("out/graph.g2o")).stream()
                .filter(line -> line.startsWith("EDGE_SE2 "))
                .map(line -> line.split(" ", -1))
                .mapToDouble(edge -> Double.parseDouble(edge[9]) / Double.parseDouble(edge[6]))
                .sorted()
                .toArray();
        assertThat(acrossOverAlong[acrossOverAlong.length / 2]).isGreaterThan(10);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void mapsWithTwoScannersThatSweepWhileTheRobotMoves(boolean odometry) {
        Map<String, ?> robot = Map.of("secondScanner", true, "sweepSeconds", 0.1, "odometry", odometry);
        String[] settings =
                robot.entrySet().stream().map(option -> "simulator." + option).toArray(String[]::new);
        List<Pose> truth = Simulation.of("loop", 1, robot).moments().stream()
                .map(Moment::truth)
                .toList();
        List<Pose> poses =
                Mapped.of("sim:loop", folder.resolve("out"), settings).poses();
        assertThat(poses).hasSameSizeAs(truth);
        assertThat(AlignedError.of(numbered(truth), numbered(poses)).rmsMetres())
                .isLessThan(TOLERANCE_METRES);
    }

    @Test
    void countsEachScanThatCannotBeUsedUnderItsReason() throws IOException {
        List<Logged> scans = Logged.clean().subList(0, 30);
        scans.get(10).pick(0, 1, 0);
        String log = Logged.text(scans);
        Mapped mapped = map(log.substring(0, log.length() - 500));
        assertThat(Stream.of("/scans_read", "/scans_used", "/scans_dropped/no_beams", "/scans_dropped/cut_short")
                        .map(mapped::count))
                .containsExactly(30, 28, 1, 1);
        assertThat(mapped.said()).contains("warning", "log:30", "cut short");
    }

    private Mapped map(String log) throws IOException {
        return Mapped.of(Files.writeString(folder.resolve("log"), log), folder.resolve("out"));
    }

    /** The spoiled log's base is at {@code base} from the clean one's. */
    private static void assertIsTheCleanMap(Mapped mapped, Pose base) {
        List<Pose> expected =
                clean.poses().stream().map(pose -> pose.compose(base)).toList();
        assertThat(mapped.poses()).hasSameSizeAs(expected);
        assertThat(AlignedError.of(numbered(expected), numbered(mapped.poses())).rmsMetres())
                .isLessThan(TOLERANCE_METRES);
        mapped.assertWallsAre(clean.grid(), expected.get(0), WALLS_IN_COMMON);
    }

    private static Trajectory numbered(List<Pose> poses) {
        return new Trajectory(
                "run",
                IntStream.range(0, poses.size())
                        .mapToObj(i -> new StampedPose(i, poses.get(i)))
                        .toList());
    }

    private static Named<Consumer<Logged>> quirk(String name, Consumer<Logged> quirk) {
        return Named.of(name, quirk);
    }
}
