package org.cairn.system.sensors;

import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.cairn.api.geometry.Pose;
import org.cairn.sensors.simulator.Moment;
import org.java_websocket.WebSocket;
import org.java_websocket.exceptions.WebsocketNotConnectedException;

/** A simulated robot behind the mock server. Its messages go out among garbage, and the connection drops once. */
final class RosRobot extends RosbridgeServer {
    /** Far from the map's origin, so that the published transform has something to undo. */
    static final Pose ODOMETRY_ORIGIN = new Pose(20, -7, 1);

    private static final long MILLIS_PER_SCAN = 4;
    private static final Map<String, String> ROS_1_TYPES =
            Map.of("/scan", "sensor_msgs/LaserScan", "/tf", "tf/tfMessage");
    private static final Map<String, String> ROS_2_TYPES = Map.of(
            "/bot/scan", "sensor_msgs/msg/LaserScan",
            "/bot/filtered", "sensor_msgs/msg/LaserScan",
            "/bot/odom", "nav_msgs/msg/Odometry",
            "/rosout", "rcl_interfaces/msg/Log");

    private final List<Moment> run;
    private final BlockingQueue<WebSocket> subscribers = new LinkedBlockingQueue<>();
    private final Thread player = new Thread(this::play, "robot");

    /** The ROS 2 robot has a namespace; the ROS 1 robot gives odometry by tf alone, under tf's older type. */
    RosRobot(List<Moment> run, boolean ros2, boolean rosapi) {
        super(ros2);
        this.run = run;
        this.rosapi = rosapi;
        types.putAll(!rosapi ? Map.of() : ros2 ? ROS_2_TYPES : ROS_1_TYPES);
    }

    @Override
    String address() throws InterruptedException {
        player.start();
        return super.address();
    }

    @Override
    void subscribed(WebSocket client, String topic) {
        if (topic.equals("/tf_static")) {
            publish(client, topic, Map.of("transforms", List.of(link(0, "base_link", "laser", new Pose(0.1, 0, 0)))));
            subscribers.add(client);
        }
    }

    @Override
    public void close() throws InterruptedException {
        player.interrupt();
        player.join();
        super.close();
    }

    private void play() {
        try {
            WebSocket client = subscribers.take();
            for (int scan = 0; scan < run.size(); scan++) {
                if (scan == run.size() * 2 / 3) {
                    awaitTransformOf(run.get(scan - 1), client);
                    client.closeConnection(1006, "pulled");
                    client = subscribers.take();
                    scan += 2;
                }
                try {
                    emit(client, run.get(scan), scan);
                } catch (WebsocketNotConnectedException left) {
                    client = subscribers.take();
                }
                Thread.sleep(MILLIS_PER_SCAN);
            }
            awaitTransformOf(run.get(run.size() - 1), client);
            Thread.sleep(300);
            off = true;
            client.close();
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    /** Lets the mapper catch up, however slow the computer is; it needs a message now and then to end its survey. */
    private void awaitTransformOf(Moment moment, WebSocket client) throws InterruptedException {
        while (client.isOpen()
                && published("/tf").stream()
                        .noneMatch(tf -> seconds(tf.at("/transforms/0/header/stamp")) > moment.stamp() + 0.49)) {
            try {
                publish(client, "/tf", Map.of("transforms", List.of()));
            } catch (WebsocketNotConnectedException left) {
                return;
            }
            Thread.sleep(50);
        }
    }

    private void emit(WebSocket client, Moment moment, int scan) {
        Pose odometry = ODOMETRY_ORIGIN.compose(moment.odometry());
        Map<String, ?> link = link(moment.stamp(), "odom", "base_link", odometry);
        if (ros2) {
            publish(client, "/bot/odom", odometry(moment.stamp(), odometry));
        } else {
            publish(client, "/tf", Map.of("transforms", List.of(link)));
        }
        if (scan % 40 == 7) {
            client.send("{\"op\": \"publish\", \"topic\": [[[");
            client.send(new byte[] {1, 2, 3});
        }
        publish(client, ros2 ? "/bot/scan" : "/scan", laserScan(moment.stamp(), moment.sweep()));
    }
}
