package org.cairn.system.ros2;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.testing.CdrReader;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.DdsVendor;
import org.cairn.testing.RosBytes;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An explorer's goals, as a server of Nav2's action on a real DDS gets them. */
class NavigateToPoseIT {
    private static final String SEND = "/bot/navigate_to_pose/_action/send_goal";
    private static final String CANCEL = "/bot/navigate_to_pose/_action/cancel_goal";
    private static final String STATUS = "/bot/navigate_to_pose/_action/status";
    private static final int EXECUTING = 2;
    private static final int ABORTED = 6;

    private record Goal(String id, Pose pose) {}

    @TempDir
    Path home;

    private final int domain = DdsPeer.freshDomain();
    private DdsPeer nav2;

    @ParameterizedTest
    @EnumSource
    void goalsAreSentOnlyWhenAskedForAndNeverOutliveTheirExplorer(DdsVendor vendor) throws Exception {
        try (SimulatedRobot robot = new SimulatedRobot(vendor, domain, "/bot", "/scan");
                RunningHome cairn = LaunchFile.start(
                        "slam_toolbox", domain, home, Map.of("namespace", "bot", "use_sim_time", true))) {
            nav2 = robot.peer();
            nav2.publish(STATUS, "action_msgs/GoalStatusArray", DdsPeer.LATCHED);
            nav2.offer(CANCEL, "action_msgs::srv::dds_::CancelGoal");
            nav2.offer(SEND, "nav2_msgs::action::dds_::NavigateToPose_SendGoal");
            robot.driveTo(20);
            cairn.call("PUT", "/api/shadow", Map.of("role", "explorer", "plugin", "frontier"));
            robot.driveTo(50);
            cairn.await("a shadow at work", status -> status.at("/shadow/scans").asInt() > 10);
            assertThat(nav2.calls(SEND)).isZero();

            use(cairn, "frontier");
            Goal refused = take(false);
            Goal first = take(true);
            assertThat(first.pose()).isEqualTo(refused.pose());
            assertThat(first.pose().distanceTo(SimulatedRobot.truth(0, 50))).isLessThan(10);
            report(first, ABORTED);
            Goal second = take(true);
            assertThat(second.pose()).isNotEqualTo(first.pose());

            use(cairn, "predicted-places");
            assertThat(cancelled()).isEqualTo(second.id());
            Goal third = take(true);
            use(cairn, "none");
            assertThat(cancelled()).isEqualTo(third.id());
            // As if the cancellation had overtaken its goal.
            report(third, EXECUTING);
            assertThat(cancelled()).isEqualTo(third.id());

            use(cairn, "frontier");
            Goal last = take(true);
            cairn.process().process().destroy();
            assertThat(cancelled()).isEqualTo(last.id());
            cairn.process().await().succeeded();
        }
    }

    private static void use(RunningHome cairn, String explorer) {
        cairn.call("PUT", "/api/roles/explorer", Map.of("plugin", explorer));
    }

    private Goal take(boolean accepted) {
        CdrReader request =
                nav2.answer(SEND, new RosBytes(true).number(accepted ? 1 : 0, 1).time(1));
        String id = HexFormat.of().formatHex(request.raw(16));
        assertThat(request.header()).isEqualTo("map");
        Goal goal = new Goal(id, request.pose());
        assertThat(request.text()).isEmpty();
        return goal;
    }

    private String cancelled() {
        return HexFormat.of()
                .formatHex(nav2.answer(CANCEL, new RosBytes(true).number(0, 1).number(0, 4))
                        .raw(16));
    }

    private void report(Goal goal, int status) {
        nav2.write(
                STATUS,
                new RosBytes(true)
                        .number(1, 4)
                        .raw(HexFormat.of().parseHex(goal.id()))
                        .time(1)
                        .number(status, 1));
    }
}
