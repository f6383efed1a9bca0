package org.cairn.sensors.rosbridge;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    /** The kind of a topic that is subscribed to. */
    Optional<Kind> kindOf(String topic) {
        return Optional.ofNullable(kinds.get(topic));
    }

    /** Without rosapi, or before the robot has started, the chosen or conventional topics are assumed. */
    void discover(Bridge bridge, Choices choices, String place) throws IOException, InterruptedException {
        Map<String, Kind> offered = ask(bridge);
        Set<String> scans = new HashSet<>(choices.namedScanTopics());
        offered.forEach((topic, kind) -> {
            if (kind.isScan()) {
                scans.add(topic);
            }
        });
        kinds.clear();
        for (String topic : choices.scanTopicsAmong(scans.isEmpty() ? Set.of("scan") : scans, place)) {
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
            // ROS 2's rosbridge takes the type's name in ROS 1's form too.
            bridge.send(Map.of(
                    "op",
                    "subscribe",
                    "topic",
                    "/" + topic.getKey(),
                    "type",
                    topic.getValue().type(),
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

    private static Map<String, Kind> ask(Bridge bridge) throws IOException, InterruptedException {
        bridge.send(Map.of("op", "call_service", "id", "topics", "service", "/rosapi/topics", "args", Map.of()));
        long deadline = System.nanoTime() + (long) (ROSAPI_SECONDS * 1e9);
        Map<String, Kind> offered = new TreeMap<>();
        for (long left = deadline - System.nanoTime(); left > 0; left = deadline - System.nanoTime()) {
            Json reply = bridge.receive(left / 1e9);
            if (reply != null && reply.get("id").text().equals("topics")) {
                List<Json> topics = reply.get("values").get("topics").list();
                List<Json> types = reply.get("values").get("types").list();
                for (int i = 0; i < Math.min(topics.size(), types.size()); i++) {
                    String topic = Message.plain(topics.get(i).text());
                    Kind.of(types.get(i).text()).ifPresent(kind -> offered.put(topic, kind));
                }
                break;
            }
        }
        return offered;
    }
}
