package org.cairn.lib.ros2;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.ros.BinaryMessages;
import org.cairn.lib.ros.Broadcast;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.Envelope;
import org.cairn.lib.ros.HeightBand;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.LiveRobot;
import org.cairn.lib.rtps.Domain;
import org.cairn.lib.rtps.Participant;
import org.cairn.lib.rtps.Topic;
import org.cairn.lib.rtps.Writer;
import org.cairn.testing.Await;
import org.cairn.testing.Damage;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.PlainContext;
import org.cairn.testing.RosBytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Anyone on the network can send anything. */
class DamagedMessagesTest {
    private static final Choices OPEN = new Choices("ros2", "", "", "", "", "", "", new HeightBand(0, 1));
    private static final int TRIALS = Integer.getInteger("cairn.fuzz", 150);

    private final Random random = new Random(1);
    private final PlainContext context = new PlainContext(Map.of());
    private double now;

    @Test
    @Timeout(120)
    void aRobotsMessagesAreReadOrDroppedAndNoLengthIsBelieved() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int known = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            LiveRobot robot = new LiveRobot("bot", OPEN, "map", () -> now, context);
            for (now = 1; now < 7; now += 0.2) {
                for (Map.Entry<String, RosBytes> message :
                        messages(trial % 2 == 0).entrySet()) {
                    deliver(robot, message.getKey(), message.getValue().toArray());
                }
                known += robot.broadcast() instanceof Broadcast.Known transform
                                && transform.link().transform().isFinite()
                        ? 1
                        : 0;
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("trial " + trial)
                    .isLessThan(32 << 20);
        }
        assertThat(known).isGreaterThan(TRIALS);
    }

    @Test
    @Timeout(120)
    void aDamagedCallIsAnsweredOrIgnoredAndTheNextIsAnswered() throws IOException {
        RosBytes names =
                new RosBytes(true).number(2, 4).text("resolution").text("mode").number(0, 8);
        RosBytes change = new RosBytes(true)
                .number(1, 4)
                .text("resolution")
                .number(3, 1)
                .number(0, 1)
                .number(0, 8)
                .doubles(0.1)
                .text("")
                .raw(new byte[24]);
        Map<String, RosBytes> calls = new TreeMap<>(Map.of(
                "list_parameters rcl_interfaces ListParameters", names,
                "get_parameters rcl_interfaces GetParameters", names,
                "get_parameter_types rcl_interfaces GetParameterTypes", names,
                "describe_parameters rcl_interfaces DescribeParameters", names,
                "set_parameters rcl_interfaces SetParameters", change,
                "set_parameters_atomically rcl_interfaces SetParametersAtomically", change,
                "change_state lifecycle_msgs ChangeState",
                        new RosBytes(true).number(4, 1).text("deactivate")));
        Map<String, String> loopback = Map.of("ROS_DOMAIN_ID", "" + DdsPeer.freshDomain(), "ROS_LOCALHOST_ONLY", "1");
        try (Nodes nodes = new Nodes(loopback, Duration.ofSeconds(5));
                Participant client = Participant.join(Domain.of(loopback), "")) {
            nodes.acquire("ros2:/", OPEN, context);
            AtomicInteger replies = new AtomicInteger();
            calls.forEach((service, request) -> {
                String[] words = service.split(" ", -1);
                String type = words[1] + "::srv::dds_::" + words[2];
                client.subscribe(
                        new Topic("rr/slam_toolbox/" + words[0] + "Reply", type + "_Response_", true, false),
                        1 << 20,
                        reply -> replies.incrementAndGet());
                Writer requests = client.publish(
                        new Topic("rq/slam_toolbox/" + words[0] + "Request", type + "_Request_", true, false), 10);
                Await.until("a server", requests::hasReaders);
                for (int trial = 0; trial < TRIALS; trial++) {
                    int before = replies.get() + context.warnings().size();
                    requests.write(Damage.to(request.toArray(), random));
                    requests.write(request.toArray());
                    Await.until(
                            service, () -> replies.get() + context.warnings().size() == before + 2);
                }
            });
            assertThat(replies.get()).isGreaterThan(calls.size() * TRIALS);
        }
        assertThat(context.warnings())
                .isNotEmpty()
                .allMatch(warning -> warning.endsWith("does not fit its type, and is ignored."));
    }

    private void deliver(LiveRobot robot, String topic, byte[] whole) {
        Kind kind = Map.of("scan", Kind.LASER, "points", Kind.CLOUD, "odom", Kind.ODOMETRY, "imu", Kind.IMU)
                .getOrDefault(topic, Kind.TF);
        try {
            BinaryMessages.read(kind, random.nextInt(6) == 0 ? Damage.to(whole, random) : whole, true)
                    .ifPresent(message -> robot.accept(new Envelope(topic, now, message), reading -> {
                        if (reading instanceof Reading.Ranges scan) {
                            robot.mapped(
                                    MapView.EMPTY.startRecording(
                                            "bot",
                                            new Scan(0, 0, scan.stamp(), scan.sweep(), null, Double.NaN, Pose.IDENTITY),
                                            Pose.IDENTITY),
                                    true);
                        }
                    }));
        } catch (InputException undecided) {
            // The node says so, and waits.
        }
    }

    private Map<String, RosBytes> messages(boolean laser) {
        Pose pose = new Pose(now, 1, 0.5);
        Sweep sweep = new Sweep(
                new RangeFinder("scan", new Fan(Pose.IDENTITY, -1, 0.25, 8), 0, 10, 0),
                new float[] {1, 2, 3, 4, 5, 6, 7, 8});
        return new TreeMap<>(Map.of(
                "tf",
                new RosBytes(true).number(1, 4).link(now, "odom", "base_link", pose),
                "tf_static",
                new RosBytes(true).number(1, 4).link(0, "base_link", "laser", new Pose(0.1, 0, 0)),
                "odom",
                new RosBytes(true).link(now, "odom", "base_link", pose),
                "imu",
                new RosBytes(true).header(now, "base_link").doubles(0, 0, Math.sin(now), Math.cos(now), 0),
                laser ? "scan" : "points",
                laser
                        ? new RosBytes(true).laserScan(now, "laser", sweep)
                        : new RosBytes(true).cloud(now, "laser", new double[] {1, 2, 0.5, 2, 1, 0.5})));
    }
}
