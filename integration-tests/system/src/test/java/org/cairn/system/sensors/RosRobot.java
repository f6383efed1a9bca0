package org.cairn.system.sensors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Sweep;
import org.cairn.sensors.simulator.Moment;
import org.java_websocket.WebSocket;
import org.java_websocket.enums.Opcode;
import org.java_websocket.exceptions.WebsocketNotConnectedException;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.server.WebSocketServer;

/**
 * A rosbridge server on the loopback address, with a simulated robot behind it. Messages go out in fragments and among
 * garbage, and the connection drops once.
 */
final class RosRobot extends WebSocketServer implements AutoCloseable {
    /** Far from the map's origin, so that the published transform has something to undo. */
    static final Pose ODOMETRY_ORIGIN = new Pose(20, -7, 1);

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final long MILLIS_PER_SCAN = 4;
    private static final Map<String, String> ROS_1_TYPES =
            Map.of("/scan", "sensor_msgs/LaserScan", "/tf", "tf/tfMessage");
    private static final Map<String, String> ROS_2_TYPES = Map.of(
            "/bot/scan", "sensor_msgs/msg/LaserScan",
            "/bot/filtered", "sensor_msgs/msg/LaserScan",
            "/bot/odom", "nav_msgs/msg/Odometry",
            "/rosout", "rcl_interfaces/msg/Log");

    final List<JsonNode> received = new CopyOnWriteArrayList<>();
    private final List<Moment> run;
    private final boolean ros2;
    private final Map<String, String> types;
    private volatile boolean off;
    private final Random random = new Random(1);
    private final CountDownLatch listening = new CountDownLatch(1);
    private final BlockingQueue<WebSocket> subscribers = new LinkedBlockingQueue<>();
    private final Thread player = new Thread(this::play, "robot");

    /** The ROS 2 robot has a namespace; the ROS 1 robot gives odometry by tf alone, under tf's older type. */
    RosRobot(List<Moment> run, boolean ros2, boolean rosapi) {
        super(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1);
        this.run = run;
        this.ros2 = ros2;
        types = !rosapi ? Map.of() : ros2 ? ROS_2_TYPES : ROS_1_TYPES;
    }

    String address() throws InterruptedException {
        start();
        player.start();
        listening.await();
        return "ws://127.0.0.1:" + getPort();
    }

    List<JsonNode> published(String topic) {
        return received.stream()
                .filter(op -> op.path("op").asText().equals("publish")
                        && op.path("topic").asText().equals(topic))
                .map(op -> op.get("msg"))
                .toList();
    }

    /** The requests that a real server would refuse, since they name another type than their topic has. */
    List<JsonNode> typeConflicts() {
        return received.stream()
                .filter(op ->
                        op.has("type") && types.containsKey(op.path("topic").asText()))
                .filter(op -> !op.get("type")
                        .asText()
                        .equals(types.get(op.get("topic").asText())))
                .toList();
    }

    @Override
    public void onStart() {
        listening.countDown();
    }

    @Override
    public void onMessage(WebSocket client, String text) {
        JsonNode request;
        try {
            request = JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (off) {
            return;
        }
        received.add(request);
        if (request.path("service").asText().equals("/rosapi/topics")) {
            boolean served = !types.isEmpty();
            Object values = served
                    ? Map.of("topics", types.keySet(), "types", types.values())
                    : "Service /rosapi/topics does not exist";
            send(client, Map.of("op", "service_response", "id", request.get("id"), "result", served, "values", values));
        } else if (request.path("op").asText().equals("subscribe")
                && request.path("topic").asText().equals("/tf_static")) {
            publish(
                    client,
                    "/tf_static",
                    Map.of("transforms", List.of(link(0, "base_link", "laser", new Pose(0.1, 0, 0)))));
            subscribers.add(client);
        }
    }

    @Override
    public void onOpen(WebSocket client, ClientHandshake handshake) {
        if (off) {
            client.close();
        }
    }

    @Override
    public void onClose(WebSocket client, int code, String reason, boolean remote) {}

    @Override
    public void onError(WebSocket client, Exception failure) {}

    @Override
    public void close() throws InterruptedException {
        player.interrupt();
        player.join();
        stop();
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
            Map<String, ?> pose = Map.of("position", position(odometry), "orientation", rotation(odometry));
            publish(
                    client,
                    "/bot/odom",
                    Map.of("header", link.get("header"), "child_frame_id", "base_link", "pose", Map.of("pose", pose)));
        } else {
            publish(client, "/tf", Map.of("transforms", List.of(link)));
        }
        if (scan % 40 == 7) {
            client.send("{\"op\": \"publish\", \"topic\": [[[");
            client.send(new byte[] {1, 2, 3});
        }
        Sweep sweep = moment.sweep();
        Fan fan = (Fan) sweep.finder().beams();
        publish(
                client,
                ros2 ? "/bot/scan" : "/scan",
                Map.of(
                        "header", header(moment.stamp(), "laser"),
                        "angle_min", fan.firstAngle(),
                        "angle_increment", fan.step(),
                        "time_increment", 0,
                        "range_min", 0.05,
                        "range_max", sweep.finder().maxRange(),
                        "ranges",
                                IntStream.range(0, sweep.count())
                                        .mapToObj(beam -> Float.isFinite(sweep.range(beam)) ? sweep.range(beam) : null)
                                        .toList()));
    }

    private void publish(WebSocket client, String topic, Map<String, ?> message) {
        send(client, Map.of("op", "publish", "topic", topic, "msg", message));
    }

    private synchronized void send(WebSocket client, Map<String, ?> operation) {
        byte[] text = JSON.valueToTree(operation).toString().getBytes(StandardCharsets.UTF_8);
        for (int at = 0, length; at < text.length; at += length) {
            length = Math.min(text.length - at, 1 + random.nextInt(900));
            client.sendFragmentedFrame(
                    Opcode.TEXT,
                    ByteBuffer.wrap(Arrays.copyOfRange(text, at, at + length)),
                    at + length == text.length);
        }
    }

    private double seconds(JsonNode stamp) {
        return stamp.get(ros2 ? "sec" : "secs").asLong()
                + stamp.get(ros2 ? "nanosec" : "nsecs").asLong() / 1e9;
    }

    private Map<String, ?> link(double stamp, String parent, String child, Pose pose) {
        return Map.of(
                "header", header(stamp, parent),
                "child_frame_id", child,
                "transform", Map.of("translation", position(pose), "rotation", rotation(pose)));
    }

    private Map<String, ?> header(double stamp, String frame) {
        long nanos = Math.round(stamp * 1e9);
        return Map.of(
                "frame_id",
                frame,
                "stamp",
                Map.of(
                        ros2 ? "sec" : "secs",
                        nanos / 1_000_000_000,
                        ros2 ? "nanosec" : "nsecs",
                        nanos % 1_000_000_000));
    }

    private static Map<String, ?> position(Pose pose) {
        return Map.of("x", pose.x(), "y", pose.y(), "z", 0);
    }

    private static Map<String, ?> rotation(Pose pose) {
        return Map.of("x", 0, "y", 0, "z", Math.sin(pose.theta() / 2), "w", Math.cos(pose.theta() / 2));
    }
}
