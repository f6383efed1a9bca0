package org.cairn.system.sensors;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.sensors.rosbridge.RosbridgePlugin;
import org.cairn.sensors.simulator.Moment;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testkit.Conformance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cairn stands where a ROS mapper stood: it maps a live robot, and gives it the grid and the transform. */
class RosbridgeIT {
    private static final Map<String, ?> ROBOT = Map.of("maxRangeMetres", 7);

    @TempDir
    Path out;

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, true"})
    void mapsAndPublishesThroughGarbageAndADisconnection(boolean ros2, boolean rosapi) throws Exception {
        List<Moment> run = Simulation.of("loop", 1, ROBOT).moments();
        try (RosRobot robot = new RosRobot(run, ros2, rosapi)) {
            Mapped mapped =
                    Mapped.of(robot.address(), out, "rosbridge.giveUpSeconds=1.4", "rosbridge.mapPeriodSeconds=0.1");
            assertThat(mapped.count("/scans_used")).isEqualTo(run.size() - 2);
            assertThat(mapped.said()).contains(ros2 ? "odometry from 'bot/odom'" : "odometry from tf", "trying again");
            GridImage truth =
                    OccupancyGrid.of(Simulation.of("loop", 1, ROBOT).trueMap()).image();
            mapped.assertWallsAre(truth, run.get(0).truth(), 0.95);

            JsonNode link = last(robot.published("/tf")).at("/transforms/0");
            assertThat(link.at("/header/frame_id").asText() + " "
                            + link.get("child_frame_id").asText())
                    .isEqualTo("map odom");
            Pose base = RosbridgeServer.pose(link.at("/transform/translation"), link.at("/transform/rotation"))
                    .compose(RosRobot.ODOMETRY_ORIGIN)
                    .compose(last(run).odometry());
            assertThat(base.distanceTo(last(mapped.poses()))).isLessThan(0.1);
            assertThat(Mapped.wallsFound(grid(last(robot.published("/map"))), mapped.grid(), Pose.IDENTITY))
                    .isGreaterThan(0.9);
            assertThat(robot.publishers("/tf"))
                    .as("connections, before and after the one was lost")
                    .hasSize(2)
                    .doesNotContainAnyElementsOf(robot.publishers("/map"));
            assertThat(robot.unadvertised).isEmpty();
            assertThat(robot.typeConflicts()).isEmpty();
        }
    }

    @Test
    void theTransformIsRightOrWithheldWhateverTheOdometryDoes() throws Exception {
        TransformTrial.runAll(RosbridgeNetwork::new, out);
    }

    @Test
    void conforms() throws Exception {
        try (RosRobot robot = new RosRobot(Simulation.of("loop", 1, ROBOT).moments(), true, true)) {
            Conformance.of(new RosbridgePlugin(), robot.address()).verify();
        }
    }

    private static GridImage grid(JsonNode message) {
        JsonNode info = message.get("info");
        byte[] cells = new byte[message.get("data").size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Map.of(0, GridImage.FREE, 100, GridImage.OCCUPIED, -1, GridImage.UNKNOWN)
                    .get(message.get("data").get(i).asInt());
        }
        Pose origin = RosbridgeServer.pose(info.at("/origin/position"), info.at("/origin/orientation"));
        return new GridImage(
                info.get("width").asInt(),
                info.get("height").asInt(),
                info.get("resolution").asDouble(),
                origin,
                cells);
    }

    private static <T> T last(List<T> list) {
        return list.get(list.size() - 1);
    }
}
