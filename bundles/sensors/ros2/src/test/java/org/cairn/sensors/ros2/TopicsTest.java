package org.cairn.sensors.ros2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Options;
import org.cairn.lib.ros2.RobotReader;
import org.cairn.lib.ros2.arguments.Arguments;
import org.cairn.lib.ros2.arguments.Identity;
import org.junit.jupiter.api.Test;

class TopicsTest {
    private static final String SCAN = "sensor_msgs/LaserScan";
    private static final String TF = "tf2_msgs/TFMessage";
    private static final Map<String, String> TWO_ROBOTS = Map.of(
            "/a/scan",
            SCAN,
            "/a/rear/scan",
            SCAN,
            "/a/odom",
            "nav_msgs/Odometry",
            "/a/tf",
            TF,
            "/b/scan",
            SCAN,
            "/b/odom",
            "nav_msgs/Odometry",
            "/tf",
            TF,
            "/rosout",
            "rcl_interfaces/Log");

    @Test
    void keepsToItsNamespaceAndTakesTheTfThatIsThere() {
        assertThat(read("/a", Map.of())).containsExactlyInAnyOrder("/a/scan", "/a/odom", "/a/tf", "/a/tf_static");
        assertThat(read("/b", Map.of())).containsExactlyInAnyOrder("/b/scan", "/b/odom", "/tf", "/tf_static");
    }

    @Test
    void anOptionGoesBeforeAParameterAndEitherMayLeaveTheNamespace() {
        assertThat(read("/a", Map.of(), "-p", "scan_topic:=/b/scan", "-r", "/tf:=/shared"))
                .contains("/b/scan", "/shared")
                .doesNotContain("/a/scan", "/a/tf");
        assertThat(read("/a", Map.of("scanTopics", "scan, rear/scan"), "-p", "scan_topic:=/b/scan"))
                .contains("/a/scan", "/a/rear/scan")
                .doesNotContain("/b/scan");
    }

    @Test
    void choosesNoRobotAmongSeveral() {
        assertThatThrownBy(() -> read("", Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'a/scan', 'b/scan'");
    }

    private static List<String> read(String namespace, Map<String, String> options, String... words) {
        Topics topics = new Topics(
                new Arguments(List.of(words)).forNode(Identity.SLAM_TOOLBOX, namespace),
                Options.of(Ros2Options.class, options),
                "ros2:");
        List<RobotReader.Input> wanted = topics.wanted(topics.offered(TWO_ROBOTS), Optional.empty());
        return Stream.concat(wanted.stream(), topics.transforms().stream())
                .map(RobotReader.Input::topic)
                .toList();
    }
}
