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
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Sweep;
import org.java_websocket.WebSocket;
import org.java_websocket.enums.Opcode;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.server.WebSocketServer;

/** A mock of a rosbridge server on the loopback address. Its messages go out in fragments. */
abstract class RosbridgeServer extends WebSocketServer implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    final List<JsonNode> received = new CopyOnWriteArrayList<>();
    /** What was published on a connection that had not advertised it. */
    final List<String> unadvertised = new CopyOnWriteArrayList<>();

    final Map<String, String> types = new ConcurrentHashMap<>();
    final boolean ros2;
    volatile boolean rosapi = true;
    volatile boolean off;
    private final Map<String, Set<WebSocket>> advertisers = new ConcurrentHashMap<>();
    private final Random random = new Random(1);
    private final CountDownLatch listening = new CountDownLatch(1);

    RosbridgeServer(boolean ros2) {
        super(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1);
        this.ros2 = ros2;
    }

    abstract void subscribed(WebSocket client, String topic);

    String address() throws InterruptedException {
        start();
        listening.await();
        return "ws://127.0.0.1:" + getPort();
    }

    @Override
    public void close() throws InterruptedException {
        stop();
    }

    List<JsonNode> published(String topic) {
        return received.stream()
                .filter(op -> op.path("op").asText().equals("publish")
                        && op.path("topic").asText().equals(topic))
                .map(op -> op.get("msg"))
                .toList();
    }

    Set<WebSocket> publishers(String topic) {
        return advertisers.computeIfAbsent(topic, first -> ConcurrentHashMap.newKeySet());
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
        String topic = request.path("topic").asText();
        if (request.path("op").asText().equals("advertise")) {
            publishers(topic).add(client);
        } else if (request.path("op").asText().equals("publish")
                && !publishers(topic).contains(client)) {
            unadvertised.add(topic);
        }
        if (request.path("service").asText().equals("/rosapi/topics")) {
            Map<String, String> listed = new TreeMap<>(types);
            boolean served = rosapi;
            Object values = served
                    ? Map.of("topics", listed.keySet(), "types", listed.values())
                    : "Service /rosapi/topics does not exist";
            send(client, Map.of("op", "service_response", "id", request.get("id"), "result", served, "values", values));
        } else if (request.path("op").asText().equals("subscribe")) {
            subscribed(client, topic);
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

    Map<String, ?> laserScan(double stamp, Sweep sweep) {
        Fan fan = (Fan) sweep.finder().beams();
        return Map.of(
                "header", header(stamp, "laser"),
                "angle_min", fan.firstAngle(),
                "angle_increment", fan.step(),
                "time_increment", 0,
                "range_min", 0.05,
                "range_max", sweep.finder().maxRange(),
                "ranges",
                        IntStream.range(0, sweep.count())
                                .mapToObj(beam -> Float.isFinite(sweep.range(beam)) ? sweep.range(beam) : null)
                                .toList());
    }

    Map<String, ?> odometry(double stamp, Pose base) {
        Map<String, ?> pose = Map.of("position", position(base), "orientation", rotation(base));
        return Map.of("header", header(stamp, "odom"), "child_frame_id", "base_link", "pose", Map.of("pose", pose));
    }

    static Pose pose(JsonNode position, JsonNode rotation) {
        return new Pose(
                position.get("x").asDouble(),
                position.get("y").asDouble(),
                2 * Math.atan2(rotation.get("z").asDouble(), rotation.get("w").asDouble()));
    }

    void publish(WebSocket client, String topic, Map<String, ?> message) {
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

    double seconds(JsonNode stamp) {
        return stamp.get(ros2 ? "sec" : "secs").asLong()
                + stamp.get(ros2 ? "nanosec" : "nsecs").asLong() / 1e9;
    }

    Map<String, ?> link(double stamp, String parent, String child, Pose pose) {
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
