package org.cairn.sensors.rosbridge;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Layout;
import org.cairn.lib.ros.Message;

/** Finds the robot's topics by asking rosapi, and subscribes to those that may be needed. */
final class Subscriptions {
    private static final double ROSAPI_SECONDS = 3;
    private static final int MAX_TOPICS = 64;
    /** Enough to lose nothing in a burst; rosbridge drops the oldest beyond it. */
    private static final int QUEUE_LENGTH = 100;

    private final Map<String, Kind> kinds = new HashMap<>();
    private volatile Map<String, String> establishedTypes = Map.of();

    /** rosbridge refuses any other name for a type than the topic's own, and tf's has two. May be called by any thread. */
    String typeOf(String topic, Kind kind) {
        // ROS 2's rosbridge takes a name in ROS 1's form too.
        return establishedTypes.getOrDefault(topic, kind.type());
    }

    /** The kind of a topic that is subscribed to. */
    Optional<Kind> kindOf(String topic) {
        return Optional.ofNullable(kinds.get(topic));
    }

    /** Without rosapi, or before the robot has started, the chosen or conventional topics are assumed. */
    void discover(Bridge bridge, Choices choices, String place) throws IOException, InterruptedException {
        establishedTypes = ask(bridge);
        Map<String, Kind> offered = new TreeMap<>();
        establishedTypes.forEach(
                (topic, type) -> offered.put(topic, Kind.of(type).orElseThrow()));
        Map<String, Kind> scans = new HashMap<>();
        choices.namedScanTopics().forEach(topic -> scans.put(topic, Kind.LASER));
        offered.forEach((topic, kind) -> {
            if (kind.isScan()) {
                scans.put(topic, kind);
            }
        });
        kinds.clear();
        for (String topic : choices.scanTopicsAmong(scans.isEmpty() ? Map.of("scan", Kind.LASER) : scans, place)) {
            kinds.put(topic, offered.getOrDefault(topic, Kind.LASER));
        }
        kinds.put("tf", Kind.TF);
        kinds.put("tf_static", Kind.TF);
        kinds.putIfAbsent(choices.likelyOdometryTopic(), Kind.ODOMETRY);
        choices.namedImuTopic().ifPresent(topic -> kinds.putIfAbsent(topic, Kind.IMU));
        offered.forEach((topic, kind) -> {
            if (!kind.isScan() && kinds.size() < MAX_TOPICS) {
                kinds.putIfAbsent(topic, kind);
            }
        });
    }

    void subscribe(Bridge bridge) throws IOException, InterruptedException {
        for (Map.Entry<String, Kind> topic : new TreeMap<>(kinds).entrySet()) {
            bridge.send(Map.of(
                    "op",
                    "subscribe",
                    "topic",
                    "/" + topic.getKey(),
                    "type",
                    typeOf(topic.getKey(), topic.getValue()),
                    "queue_length",
                    QUEUE_LENGTH));
        }
    }

    void keepOnly(Layout layout, Bridge bridge) throws IOException, InterruptedException {
        for (Map.Entry<String, Kind> topic : Map.copyOf(kinds).entrySet()) {
            if (!layout.needs(topic.getKey(), topic.getValue())) {
                kinds.remove(topic.getKey());
                bridge.send(Map.of("op", "unsubscribe", "topic", "/" + topic.getKey()));
            }
        }
    }

    /** The type of each topic that can be read. */
    private static Map<String, String> ask(Bridge bridge) throws IOException, InterruptedException {
        bridge.send(Map.of("op", "call_service", "id", "topics", "service", "/rosapi/topics", "args", Map.of()));
        long deadline = System.nanoTime() + (long) (ROSAPI_SECONDS * 1e9);
        Map<String, String> offered = new TreeMap<>();
        for (long left = deadline - System.nanoTime(); left > 0; left = deadline - System.nanoTime()) {
            Json reply = bridge.receive(left / 1e9);
            if (reply != null && reply.get("id").text().equals("topics")) {
                List<Json> topics = reply.get("values").get("topics").list();
                List<Json> types = reply.get("values").get("types").list();
                for (int i = 0; i < Math.min(topics.size(), types.size()); i++) {
                    String topic = Message.plain(topics.get(i).text());
                    String type = types.get(i).text();
                    Kind.of(type).ifPresent(kind -> offered.put(topic, type));
                }
                break;
            }
        }
        return offered;
    }
}
