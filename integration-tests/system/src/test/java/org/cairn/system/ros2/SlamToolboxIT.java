package org.cairn.system.ros2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.system.AcmeJar;
import org.cairn.testing.Await;
import org.cairn.testing.CdrReader;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.DdsRobot.Link;
import org.cairn.testing.DdsVendor;
import org.cairn.testing.NewVersion;
import org.cairn.testing.RosBytes;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One robot's life with Cairn as slam_toolbox, from its old parameter file to localising in a stored map. */
class SlamToolboxIT {
    private static final String PARAMETERS = """
            slam_toolbox:
              ros__parameters:
                solver_plugin: solver_plugins::CeresSolver
                odom_frame: odom
                base_frame: base_footprint
                scan_topic: scan
                mode: mapping #localization
                resolution: 0.1
                map_update_interval: 0.5
                do_loop_closing: true
            """;
    private static final String NODE = "/bot/slam_toolbox";

    @TempDir
    Path folder;

    private final int domain = DdsPeer.freshDomain();
    private SimulatedRobot robot;
    private DdsPeer peer;
    private Nav2 nav2;
    private RunningHome cairn;

    @ParameterizedTest
    @EnumSource
    void mapsServesAndOutlastsItsOwnUpdate(DdsVendor vendor) throws Exception {
        Path home = folder.resolve("home");
        Path parameters = Files.writeString(folder.resolve("slam.yaml"), PARAMETERS);
        try (SimulatedRobot started = new SimulatedRobot(vendor, domain, "/bot", "/front/ranges");
                RunningHome container = LaunchFile.start(
                        "slam_toolbox",
                        domain,
                        home,
                        Map.of("namespace", "bot", "slam_params_file", parameters, "use_sim_time", true),
                        "-r",
                        "scan:=front/ranges",
                        "-r",
                        "pose:=where")) {
            robot = started;
            cairn = container;
            peer = robot.peer();
            nav2 = new Nav2(peer, "/bot", NODE).connect();
            assertThat(said()).containsOnlyOnce("Cairn has no use for solver_plugin, do_loop_closing.");
            maps(vendor);
            isListedWithItsParameters();
            outlastsAnUpdate();
            tellsOfAQuarantine();
            followsItsLifecycle();
            savesOnlyInItsFolder(home);
            pausesResetsAndLoads(home);
            cairn.terminate();
            Await.until("the node to leave", () -> peer.readers("/bot/tf_static") == 0);
        }
    }

    private void maps(DdsVendor vendor) throws IOException {
        peer.subscribe("/bot/where", Nav2.POSE, DdsPeer.RELIABLE);
        peer.subscribe(NODE + "/graph_visualization", "visualization_msgs/MarkerArray", DdsPeer.RELIABLE);
        awaitAt(Pose.IDENTITY);
        robot.driveTo(60);
        Link link = awaitAt(SimulatedRobot.truth(0, 60));
        assertThat(link.child()).isEqualTo("odom");
        CdrReader pose = robot.awaitPose("/bot/where");
        assertThat(SimulatedRobot.isNear(SimulatedRobot.truth(0, 60), pose.pose()))
                .isTrue();
        assertThat(latest(NODE + "/graph_visualization").number(4)).isEqualTo(3);
        nav2.awaitDiagnosis("map", map -> map.level() == 0 && map.message().startsWith("Quality: good"));
        nav2.awaitDiagnosis("pose", new Nav2.Diagnosis(0, "located")::equals);

        assertThat(setParameter("map_update_interval", 3600)).isEqualTo("1 ");
        try (DdsPeer late = new DdsPeer(vendor, domain)) {
            late.subscribe("/bot/map", Nav2.GRID, DdsPeer.LATCHED);
            late.subscribe("/bot/map_metadata", "nav_msgs/MapMetaData", DdsPeer.LATCHED);
            assertShowsTheDrive(Nav2.grid(late.next("/bot/map")));
            assertThat(late.next("/bot/map_metadata").time())
                    .as("a stamp by /clock")
                    .isBetween(1000.0, robot.stamp());
        }
        assertShowsTheDrive(Nav2.grid(peer.call(NODE + "/dynamic_map", "nav_msgs/GetMap", Nav2.empty())));
    }

    private void isListedWithItsParameters() {
        String graph = "ros_discovery_info";
        peer.subscribe(graph, "rmw_dds_common/ParticipantEntitiesInfo", DdsPeer.LATCHED);
        peer.publish(graph, "rmw_dds_common/ParticipantEntitiesInfo", DdsPeer.LATCHED);
        peer.write(
                graph, new RosBytes(true).number(7, 8).number(7, 8).number(0, 8).number(0, 4));
        CdrReader nodes;
        do {
            nodes = peer.next(graph);
            nodes.raw(24);
        } while (nodes.number(4) == 0);
        assertThat(nodes.text() + "/" + nodes.text()).isEqualTo(NODE);
        assertThat(nodes.number(4)).as("readers").isGreaterThan(20);

        CdrReader listed = peer.call(
                NODE + "/list_parameters",
                "rcl_interfaces/ListParameters",
                new RosBytes(true).number(0, 4).number(0, 8));
        assertThat(Stream.generate(listed::text).limit(listed.number(4)))
                .contains("resolution", "odom_frame")
                .doesNotContain("solver_plugin", "tf_broadcast");
        RosBytes resolution = new RosBytes(true).number(1, 4).text("resolution");
        CdrReader value = peer.call(NODE + "/get_parameters", "rcl_interfaces/GetParameters", resolution);
        assertThat(List.of(value.number(4), value.number(1), value.number(1), value.number(8)))
                .containsExactly(1L, 3L, 0L, 0L);
        assertThat(value.float64()).isEqualTo(0.1);
        CdrReader described = peer.call(NODE + "/describe_parameters", "rcl_interfaces/DescribeParameters", resolution);
        assertThat(described.number(4) + described.text()).isEqualTo("1resolution");
        assertThat(setParameter("resolution", 50)).isEqualTo("0 resolution has to be a number from 0.01 to 1");
        assertThat(setParameter("max_laser_range", 5)).startsWith("0 ").contains("only at the start");
    }

    private void outlastsAnUpdate() throws IOException {
        String bond = nav2.awaitBond(true);
        cairn.call("POST", "/api/bundles", NewVersion.of("cairn-ros2", "1.9.0"));
        cairn.await(
                "the new version", status -> status.findValuesAsText("version").contains("1.9.0"));
        cairn.call("PUT", "/api/roles/backend", Map.of("plugin", "multigrid"));
        robot.driveTo(80);
        awaitAt(SimulatedRobot.truth(0, 80));
        peer.drain("/bot/bond");
        assertThat(nav2.awaitBond(true)).as("the same node").isEqualTo(bond);
        assertThat(said()).containsOnlyOnce("scans from");
    }

    private void tellsOfAQuarantine() throws Exception {
        cairn.call("POST", "/api/bundles", AcmeJar.faulty("1.0.0"));
        cairn.send("PUT", "/api/roles/backend", Map.of("plugin", "acme"));
        nav2.awaitDiagnosis("plug-ins", new Nav2.Diagnosis(1, "quarantined: acme 1.0.0")::equals);
    }

    private void followsItsLifecycle() {
        assertThat(nav2.state()).isEqualTo("3 active");
        assertThat(nav2.change(Nav2.CONFIGURE)).isFalse();
        assertThat(nav2.change(Nav2.DEACTIVATE)).isTrue();
        assertThat(nav2.state()).isEqualTo("2 inactive");
        nav2.awaitBond(false);
        assertThat(robot.listen()).isEmpty();
        assertThat(nav2.change(Nav2.ACTIVATE)).isTrue();
        nav2.awaitBond(true);
        awaitAt(SimulatedRobot.truth(0, 80));
    }

    private void savesOnlyInItsFolder(Path home) {
        assertThat(call("save_map", "SaveMap", new RosBytes(true).text("floor")))
                .isZero();
        assertShowsTheDrive(RosMap.read(home.resolve("maps/floor.yaml")));
        assertThat(call("serialize_map", "SerializePoseGraph", new RosBytes(true).text(home + "/maps/floor")))
                .isZero();
        assertThat(call("save_map", "SaveMap", new RosBytes(true).text(folder + "/outside")))
                .isEqualTo(255);
        assertThat(folder.resolve("outside.yaml")).doesNotExist();
        cairn.process().awaitOutput("services use only the files directly in");
    }

    private void pausesResetsAndLoads(Path home) {
        assertThat(call("pause_new_measurements", "Pause", Nav2.empty())).isEqualTo(1);
        cairn.await(
                "dropped scans", status -> status.at("/scans_dropped/paused").asInt() > 40);
        awaitAt(SimulatedRobot.truth(0, 80));

        assertThat(call("reset", "Reset", Nav2.empty())).isZero();
        awaitAt(Pose.IDENTITY);
        robot.driveTo(100);
        awaitAt(SimulatedRobot.truth(80, 100));
        assertThat(home.resolve("earlier/map-1.cairn")).exists();

        Pose here = SimulatedRobot.truth(0, 100);
        call(
                "deserialize_map",
                "DeserializePoseGraph",
                new RosBytes(true).text("floor").number(3, 1).doubles(here.x(), here.y(), here.theta()));
        awaitAt(here);
        assertThat(cairn.status().get("mode").asText()).isEqualTo("localize");
        nav2.setInitialPose(here);
        cairn.process().awaitOutput("will be looked for there");
        assertThat(peer.call(NODE + "/set_localization_mode", "std_srvs/SetBool", Nav2.empty())
                        .number(1))
                .isEqualTo(1);
        assertThat(cairn.status().get("mode").asText()).isEqualTo("map");
        awaitAt(here);
    }

    private static void assertShowsTheDrive(GridImage grid) {
        Pose midway = SimulatedRobot.truth(0, 30);
        assertThat(grid.resolution()).isCloseTo(0.1, within(1e-6));
        assertThat(grid.cellAt(midway.x(), midway.y())).isEqualTo(GridImage.FREE);
        assertThat(grid.cells()).contains(GridImage.OCCUPIED, GridImage.UNKNOWN);
    }

    private String setParameter(String name, double value) {
        RosBytes request = new RosBytes(true)
                .number(1, 4)
                .text(name)
                .number(3, 1)
                .number(0, 1)
                .number(0, 8)
                .doubles(value)
                .text("");
        IntStream.range(0, 5).forEach(array -> request.number(0, 4));
        CdrReader results = peer.call(NODE + "/set_parameters", "rcl_interfaces/SetParameters", request);
        results.number(4);
        return results.number(1) + " " + results.text();
    }

    private long call(String service, String type, RosBytes request) {
        return peer.call(NODE + "/" + service, "slam_toolbox/" + type, request).number(1);
    }

    private CdrReader latest(String topic) {
        peer.drain(topic);
        return peer.next(topic);
    }

    private Link awaitAt(Pose expected) {
        return robot.awaitAt(expected, this::said);
    }

    private String said() {
        return cairn.process().output();
    }
}
