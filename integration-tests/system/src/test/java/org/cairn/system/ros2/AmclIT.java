package org.cairn.system.ros2;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.lib.text.OutputFiles;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.Await;
import org.cairn.testing.CdrReader;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.DdsRobot.Link;
import org.cairn.testing.DdsVendor;
import org.cairn.testing.RosBytes;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Cairn as AMCL, brought up as Nav2's lifecycle manager does it. */
class AmclIT {
    private static final GridImage PLAN = OccupancyGrid.of(
                    Simulation.of("office", 1, Map.of("maxScans", 400)).trueMap())
            .image();

    @TempDir
    Path folder;

    private final int domain = DdsPeer.freshDomain();

    @ParameterizedTest
    @EnumSource
    void localisesInAMapServersMapAndSaysWhenItIsLost(DdsVendor vendor) throws Exception {
        try (SimulatedRobot robot = new SimulatedRobot(vendor, domain, "", "/scan");
                RunningHome cairn = LaunchFile.start("amcl", domain, folder, Map.of("use_sim_time", true))) {
            DdsPeer peer = robot.peer();
            Supplier<String> said = cairn.process()::output;
            Nav2 nav2 = new Nav2(peer, "", "/amcl").connect();
            assertThat(nav2.state()).isEqualTo("1 unconfigured");
            assertThat(nav2.change(Nav2.ACTIVATE)).isFalse();
            assertThat(nav2.change(Nav2.CONFIGURE)).isTrue();
            assertThat(nav2.change(Nav2.ACTIVATE)).isTrue();
            nav2.awaitBond(true);
            nav2.awaitDiagnosis("pose", new Nav2.Diagnosis(1, "waiting for a map")::equals);

            peer.publish("/map", Nav2.GRID, DdsPeer.LATCHED);
            peer.write("/map", message(PLAN, Pose.IDENTITY));
            cairn.process().awaitOutput("Localising in the map of /map");
            nav2.setInitialPose(truth(0));
            robot.driveTo(30);
            Link link = robot.awaitAt(truth(30), said);
            assertThat(link.child()).isEqualTo("odom");
            peer.subscribe("/amcl_pose", Nav2.POSE, DdsPeer.LATCHED);
            CdrReader pose = robot.awaitPose("/amcl_pose");
            assertThat(SimulatedRobot.isNear(truth(30), pose.pose())).isTrue();
            double[] covariance = DoubleStream.generate(pose::float64).limit(36).toArray();
            assertThat(DoubleStream.of(covariance[0], covariance[7], covariance[35]))
                    .allMatch(variance -> variance > 0 && variance < 0.1);
            peer.call("/request_nomotion_update", "std_srvs/Empty", Nav2.empty());

            // Another floor, on which the robot is not.
            byte[] bare = new byte[100 * 100];
            Arrays.fill(bare, GridImage.FREE);
            Arrays.fill(bare, 0, 100, GridImage.OCCUPIED);
            peer.write("/map", message(new GridImage(100, 100, 0.05, Pose.IDENTITY, bare), Pose.IDENTITY));
            nav2.awaitDiagnosis("pose", new Nav2.Diagnosis(2, "lost")::equals);
            assertThat(robot.listen()).isEmpty();

            Pose moved = new Pose(5, -3, 0.5);
            peer.write("/map", message(PLAN, moved));
            Await.until(said, () -> said.get().split("Localising in the map", -1).length == 4);
            peer.call("/set_initial_pose", "nav2_msgs/SetInitialPose", Nav2.pose("map", moved.compose(truth(30))));
            robot.driveTo(60);
            robot.awaitAt(moved.compose(truth(60)), said);

            int tracked = cairn.get("/api/pose").get("scan").asInt();
            peer.call("/reinitialize_global_localization", "std_srvs/Empty", Nav2.empty());
            Await.until(
                    "a fresh start", () -> cairn.get("/api/pose").get("scan").asInt() < tracked);
            robot.driveTo(130);
            robot.awaitAt(moved.compose(truth(130)), said);

            assertThat(folder.resolve("earlier")).doesNotExist();
        }
    }

    @Test
    void publishesItsOwnFileAndFollowsASimulationThatRestarts() throws Exception {
        Path yaml = folder.resolve("floor.yaml");
        OutputFiles.replace(folder.resolve("floor.pgm"), out -> RosMap.writePgm(PLAN, out));
        OutputFiles.replace(yaml, out -> RosMap.writeYaml(PLAN, "floor.pgm", out));
        Path parameters = Files.writeString(
                folder.resolve("nav2.yaml"), """
                amcl:
                  ros__parameters:
                    use_sim_time: true
                    autostart_node: true
                    set_initial_pose: true
                    initial_pose: {x: %s, y: %s, yaw: %s}
                """.formatted(truth(0).x(), truth(0).y(), truth(0).theta()));
        Path home = folder.resolve("home");
        try (SimulatedRobot robot = new SimulatedRobot(DdsVendor.FAST, domain, "", "/scan");
                RunningHome cairn = RunningHome.of(
                        home,
                        DdsPeer.cairnIn(domain)
                                .start(
                                        "run",
                                        "ros2:/",
                                        "--home",
                                        home,
                                        "--port",
                                        0,
                                        "--localize",
                                        yaml,
                                        "--ros-args",
                                        "--params-file",
                                        parameters))) {
            Supplier<String> said = cairn.process()::output;
            robot.awaitAt(truth(0), said);
            robot.peer().subscribe("/map", Nav2.GRID, DdsPeer.LATCHED);
            assertThat(Arrays.equals(Nav2.grid(robot.peer().next("/map")).cells(), PLAN.cells()))
                    .isTrue();
            robot.driveTo(60);
            robot.restart();
            cairn.process().awaitOutput("/clock has jumped back");
            robot.driveTo(100);
            assertThat(robot.awaitAt(truth(100), said).stamp()).isLessThan(1000);
        }
    }

    private static Pose truth(int scan) {
        return SimulatedRobot.RUN.get(scan).truth();
    }

    private static RosBytes message(GridImage grid, Pose frame) {
        Pose origin = frame.compose(grid.origin());
        return new RosBytes(true)
                .header(1, "map")
                .time(1)
                .floats(grid.resolution())
                .number(grid.width(), 4)
                .number(grid.height(), 4)
                .doubles(origin.x(), origin.y(), 0, 0, 0, Math.sin(origin.theta() / 2), Math.cos(origin.theta() / 2))
                .sized(grid.chances());
    }
}
