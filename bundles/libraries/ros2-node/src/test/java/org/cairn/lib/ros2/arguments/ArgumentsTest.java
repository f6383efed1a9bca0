package org.cairn.lib.ros2.arguments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.testing.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
    private static final String NAV2 = """
            amcl:
              ros__parameters:
                use_sim_time: True
                alpha1: 0.2
                base_frame_id: "base_link"
                laser_max_range: 100
                set_initial_pose: true
                initial_pose:
                  x: 1.5
                  z: 0.0
                initial_pose.yaw: -1e-1
            local_costmap:
              local_costmap:
                ros__parameters:
                  resolution: 0.5
                  plugins: ["voxel_layer", "inflation_layer"]
            /**/slam_toolbox:
              ros__parameters:
                map_start_pose: [1, 2.0, .5]
            /other:
              amcl:
                ros__parameters:
                  tf_broadcast: false
            """;

    @TempDir
    Path folder;

    @Test
    void takesOnlyItsOwnSectionOfNav2sFile() throws IOException {
        Arguments arguments = arguments("--params-file " + file(NAV2.getBytes(UTF_8))
                + " -p transform_tolerance:=0.5 -p other:tf_broadcast:=false --log-level warn");
        NodeSetup amcl = arguments.forNode(Identity.AMCL, "/bot");
        assertThat(amcl.parameters().flag(Parameter.USE_SIM_TIME)).isTrue();
        assertThat(amcl.parameters().text(Parameter.BASE_FRAME)).isEqualTo("base_link");
        assertThat(amcl.parameters().number(Parameter.TRANSFORM_TOLERANCE)).isEqualTo(0.5);
        assertThat(amcl.parameters().flag(Parameter.TF_BROADCAST)).isTrue();
        assertThat(amcl.parameters().startPose()).contains(new Pose(1.5, 0, -0.1));
        assertThat(amcl.unused()).containsExactly("alpha1", "initial_pose.z", "--log-level");
        assertThat(arguments.forNode(Identity.AMCL, "/other").parameters().flag(Parameter.TF_BROADCAST))
                .isFalse();
        NodeSetup slam = arguments.forNode(Identity.SLAM_TOOLBOX, "/a/b");
        assertThat(slam.parameters().startPose()).contains(new Pose(1, 2, 0.5));
        assertThat(slam.parameters().isGiven(Parameter.RESOLUTION)).isFalse();
        assertThat(slam.foreignFiles()).isEmpty();
    }

    @Test
    void remapsNamesAndTheNodeItself() throws IOException {
        NodeSetup setup = arguments(
                        "-r __node:=mapper -r __ns:=/bot --ros-args -r scan:=/lidar -r /tf:=tf -r scan:=late -r other:map:=no -r mapper:rostopic://pose:=~/pose --params-file "
                                + file(NAV2.getBytes(UTF_8)))
                .forNode(Identity.SLAM_TOOLBOX, "/ignored");
        assertThat(Stream.of("scan", "/bot/scan", "/tf", "map", "pose", "~/get_state")
                        .map(setup.names()::resolve))
                .containsExactly(
                        "/lidar", "/lidar", "/bot/tf", "/bot/map", "/bot/mapper/pose", "/bot/mapper/get_state");
        assertThat(setup.foreignFiles()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -p resolution:=0,05          | resolution is '0,05'. Give a number from 0.01 to 1.
            -p mode:=lifelong            | Give mapping or localization.
            -p map_start_pose:=[1,2]     | Give a list of x, y and yaw.
            -p use_sim_time:=[true]      | Give true or false.
            -p scan_topic:=a//b          | 'a//b' is no name in ROS 2
            -r scan                      | Write NAME:=VALUE.
            -r __node:=a/b               | a node's name has no slash
            -r                           | its value is missing
            --home                       | put Cairn's own flags before --ros-args
            """)
    void refuses(String words, String message) {
        assertThatThrownBy(() -> arguments(words).forNode(Identity.SLAM_TOOLBOX, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void namesTheLineOfAFaultInAFile() {
        Map.of(
                        NAV2.replace("1.5", "far"),
                        ":9: initial_pose.x is 'far'",
                        NAV2.replace("    alpha1", "\talpha1"),
                        ":4: this is not valid YAML",
                        "amcl:\n  ros_parameters:\n    a: 1\n",
                        ":3: 'a' is not under a node's ros__parameters",
                        "a: {ros__parameters: {c: &a [1]}}\nb: *a\n",
                        ":2: ROS 2 takes no alias",
                        "{a: ".repeat(100_000),
                        ":1: keys are nested over 32 deep",
                        "#".repeat(2 << 20),
                        ": it is larger than 1 MiB")
                .forEach((text, message) -> assertThatThrownBy(() -> amcl(text.getBytes(UTF_8)))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(".yaml" + message));
    }

    @Test
    void readsAFileAsWindowsSavesIt() throws IOException {
        byte[] bytes = NAV2.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16);
        assertThat(amcl(bytes).parameters().startPose()).contains(new Pose(1.5, 0, -0.1));
    }

    @Test
    void readsOrRefusesWhateverIsDamaged() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            try {
                amcl(Damage.to(NAV2.getBytes(UTF_8), random));
            } catch (InputException refusal) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 490);
    }

    private NodeSetup amcl(byte[] yaml) throws IOException {
        return new Arguments(List.of("--params-file", file(yaml).toString())).forNode(Identity.AMCL, "");
    }

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("parameters.yaml"), bytes);
    }

    private static Arguments arguments(String words) {
        return new Arguments(List.of(words.split(" ", -1)));
    }
}
