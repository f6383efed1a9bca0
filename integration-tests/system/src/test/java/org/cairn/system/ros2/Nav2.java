package org.cairn.system.ros2;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.testing.Await;
import org.cairn.testing.CdrReader;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.RosBytes;

/** What Nav2, RViz and the tools of ROS 2 do with a node, whose full name is {@code node}. */
record Nav2(DdsPeer peer, String namespace, String node) {
    static final String GRID = "nav_msgs/OccupancyGrid";
    static final String POSE = "geometry_msgs/PoseWithCovarianceStamped";
    static final int CONFIGURE = 1;
    static final int ACTIVATE = 3;
    static final int DEACTIVATE = 4;

    /** One entry of /diagnostics. */
    record Diagnosis(long level, String message) {}

    static RosBytes empty() {
        return new RosBytes(true).number(0, 1);
    }

    static RosBytes pose(String frame, Pose pose) {
        return new RosBytes(true)
                .header(0, frame)
                .doubles(pose.x(), pose.y(), 0, 0, 0, Math.sin(pose.theta() / 2), Math.cos(pose.theta() / 2))
                .doubles(new double[36]);
    }

    static GridImage grid(CdrReader message) {
        assertThat(message.header()).isEqualTo("map");
        message.time();
        double resolution = message.float32();
        int width = (int) message.number(4);
        int height = (int) message.number(4);
        Pose origin = message.pose();
        byte[] cells = message.sized();
        assertThat(cells).hasSize(width * height);
        for (int i = 0; i < cells.length; i++) {
            cells[i] = cells[i] == 0 ? GridImage.FREE : cells[i] == 100 ? GridImage.OCCUPIED : GridImage.UNKNOWN;
        }
        return new GridImage(width, height, resolution, origin, cells);
    }

    String state() {
        CdrReader response = peer.call(node + "/get_state", "lifecycle_msgs/GetState", empty());
        return response.number(1) + " " + response.text();
    }

    boolean change(int transition) {
        return peer.call(
                                node + "/change_state",
                                "lifecycle_msgs/ChangeState",
                                new RosBytes(true).number(transition, 1).text(""))
                        .number(1)
                == 1;
    }

    /** Waits for a heartbeat that says so, and returns the id of its bond. */
    String awaitBond(boolean active) {
        while (true) {
            CdrReader beat = peer.next(namespace + "/bond");
            beat.header();
            assertThat(namespace + "/" + beat.text()).isEqualTo(node);
            String bond = beat.text();
            if ((beat.number(1) == 1) == active) {
                return bond;
            }
        }
    }

    void setInitialPose(Pose pose) {
        Await.until("a reader of initialpose", () -> peer.readers(namespace + "/initialpose") > 0);
        peer.write(namespace + "/initialpose", pose("map", pose));
    }

    /** Subscribes to what every node has, and offers initialpose. */
    Nav2 connect() {
        peer.publish(namespace + "/initialpose", POSE, DdsPeer.RELIABLE);
        peer.subscribe(namespace + "/bond", "bond/Status", DdsPeer.RELIABLE);
        peer.subscribe("/diagnostics", "diagnostic_msgs/DiagnosticArray", DdsPeer.RELIABLE);
        return this;
    }

    /** Waits for a new message in which the entry on a subject passes a test. */
    void awaitDiagnosis(String subject, Predicate<Diagnosis> test) {
        peer.drain("/diagnostics");
        Map<String, Diagnosis> latest = new HashMap<>();
        Await.until(() -> subject + " in " + latest, () -> {
            CdrReader message = peer.next("/diagnostics");
            message.header();
            for (long left = message.number(4); left > 0; left--) {
                long level = message.number(1);
                latest.put(message.text(), new Diagnosis(level, message.text()));
                message.text();
                for (long texts = 2 * message.number(4); texts > 0; texts--) {
                    message.text();
                }
            }
            return test.test(latest.get(node.substring(1) + ": " + subject));
        });
    }
}
