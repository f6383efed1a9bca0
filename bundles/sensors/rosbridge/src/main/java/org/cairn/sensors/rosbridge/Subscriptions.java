package org.cairn.sensors.rosbridge;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.lib.live.Outage;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Layout;
import org.cairn.lib.ros.Message;

/**
 * Finds the robot's topics by asking rosapi, at first and then now and again, and subscribes to those that are needed.
 */
final class Subscriptions {
    private static final double ROSAPI_SECONDS = 3;
    private static final String REQUEST_ID = "topics";
    /** Enough to lose nothing in a burst; rosbridge drops the oldest beyond it. */
    private static final int QUEUE_LENGTH = 100;

    /** Where requests go. */
    interface Server {
        void send(Map<String, ?> operation) throws IOException, InterruptedException;
    }

    private final Choices choices;
    private final String place;
    private Map<String, Kind> kinds = Map.of();
    private Map<String, Kind> offered = Map.of();
    private boolean listed;
    private volatile Map<String, String> establishedTypes = Map.of();

    Subscriptions(Choices choices, String place) {
        this.choices = choices;
        this.place = place;
    }

    /**
     * rosbridge refuses any other name for a type than the topic's own, and tf's has two. May be called by any thread.
     */
    String typeOf(String topic, Kind kind) {
        // ROS 2's rosbridge takes a name in ROS 1's form too.
        return establishedTypes.getOrDefault(topic, kind.type());
    }

    /** The kind of a topic that is subscribed to. */
    Optional<Kind> kindOf(String topic) {
        return Optional.ofNullable(kinds.get(topic));
    }

    /** Whether rosapi answers. */
    boolean isListed() {
        return listed;
    }

    boolean offersOdometry() {
        return offered.containsValue(Kind.ODOMETRY);
    }

    /** Begins on a new connection. */
    void open(Bridge bridge, Optional<Layout> layout) throws IOException, InterruptedException {
        kinds = Map.of();
        ask(bridge);
        long deadline = System.nanoTime() + (long) (ROSAPI_SECONDS * 1e9);
        for (long left = deadline - System.nanoTime(); left > 0; left = deadline - System.nanoTime()) {
            Json reply = bridge.receive(left / 1e9);
            if (reply != null && takeListing(reply)) {
                break;
            }
        }
        update(bridge, layout);
    }

    void ask(Bridge bridge) throws IOException, InterruptedException {
        bridge.send(Map.of("op", "call_service", "id", REQUEST_ID, "service", "/rosapi/topics", "args", Map.of()));
    }

    /** Whether this is the reply to {@link #ask}. */
    boolean takeListing(Json reply) {
        if (!reply.get("id").text().equals(REQUEST_ID)) {
            return false;
        }
        List<Json> topics = reply.get("values").get("topics").list();
        List<Json> types = reply.get("values").get("types").list();
        Map<String, String> established = new TreeMap<>();
        Map<String, Kind> readable = new TreeMap<>();
        for (int i = 0; i < Math.min(topics.size(), types.size()); i++) {
            String topic = Message.plain(topics.get(i).text());
            String type = types.get(i).text();
            Kind.of(type).ifPresent(kind -> {
                established.put(topic, type);
                readable.put(topic, kind);
            });
        }
        listed = reply.get("values").get("topics").isList();
        establishedTypes = established;
        offered = readable;
        return true;
    }

    /**
     * Without rosapi the chosen or conventional topics are assumed. With it, subscribing would make them seem to exist.
     */
    void update(Server bridge, Optional<Layout> layout) throws IOException, InterruptedException {
        Map<String, Kind> candidates = new TreeMap<>(offered);
        if (!listed) {
            List<String> scans = choices.namedScanTopics().isEmpty() ? List.of("scan") : choices.namedScanTopics();
            scans.forEach(topic -> candidates.put(topic, Kind.LASER));
            candidates.put(choices.likelyOdometryTopic(), Kind.ODOMETRY);
            choices.namedImuTopic().ifPresent(topic -> candidates.put(topic, Kind.IMU));
        } else {
            choices.namedScanTopics().forEach(topic -> candidates.putIfAbsent(topic, Kind.LASER));
        }
        candidates.put("tf", Kind.TF);
        candidates.put("tf_static", Kind.TF);
        Map<String, Kind> before = kinds;
        kinds = choices.liveTopics(candidates, layout, place);
        for (String topic : before.keySet()) {
            if (!kinds.containsKey(topic)) {
                bridge.send(Map.of("op", "unsubscribe", "topic", "/" + topic));
            }
        }
        for (Map.Entry<String, Kind> topic : kinds.entrySet()) {
            if (!before.containsKey(topic.getKey())) {
                subscribe(bridge, topic.getKey(), topic.getValue());
            }
        }
    }

    /** A subscription that was made while an earlier connection's publisher lingered does not hear the robot's tf. */
    void renewTf(Bridge bridge) throws IOException, InterruptedException {
        bridge.send(Map.of("op", "unsubscribe", "topic", "/tf"));
        subscribe(bridge, "tf", Kind.TF);
    }

    /** Why no scans come. A server does not say when it refuses a subscription. */
    Outage silence() {
        List<String> scans = kinds.keySet().stream()
                .filter(topic -> kindOf(topic).orElseThrow().isScan())
                .toList();
        if (listed && (scans.isEmpty() || !offered.keySet().containsAll(scans))) {
            return new Outage(
                    "the server lists no such scan topic; it has " + Choices.listed(offered.keySet()),
                    "Start the scanner's driver, or set rosbridge.scanTopics, and see that the server's topics_glob lets it through.");
        }
        return new Outage(
                "the server sends nothing on " + Choices.listed(scans)
                        + ", so it has refused the subscription or the scanner is silent",
                "Look for the refusal in the server's log, and check its topics_glob.");
    }

    private void subscribe(Server bridge, String topic, Kind kind) throws IOException, InterruptedException {
        bridge.send(Map.of(
                "op", "subscribe", "topic", "/" + topic, "type", typeOf(topic, kind), "queue_length", QUEUE_LENGTH));
    }
}
