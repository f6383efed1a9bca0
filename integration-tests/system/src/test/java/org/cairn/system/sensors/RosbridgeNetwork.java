package org.cairn.system.sensors;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cairn.api.sensor.Sweep;
import org.cairn.testing.Cairn;
import org.cairn.testing.DdsRobot.Link;
import org.cairn.testing.Running;
import org.java_websocket.WebSocket;
import org.java_websocket.exceptions.WebsocketNotConnectedException;

/** A ROS 2 robot behind the mock server, which passes on only what has been subscribed to. */
final class RosbridgeNetwork extends RosbridgeServer implements RosNetwork {
    private final Map<String, WebSocket> subscribers = new ConcurrentHashMap<>();
    private volatile List<Link> fixed = List.of();
    private int taken;

    RosbridgeNetwork() {
        super(true);
    }

    @Override
    public Running startCairn(Path out) throws InterruptedException {
        return Cairn.built().withJavaOptions("-XX:TieredStopAtLevel=1").start("map", address(), "--out", out);
    }

    @Override
    void subscribed(WebSocket client, String topic) {
        subscribers.put(topic, client);
        if (topic.equals("/tf_static")) {
            offer(topic, "tf2_msgs/msg/TFMessage", transforms(fixed));
        }
    }

    @Override
    public void scan(double stamp, Sweep sweep) {
        offer("/scan", "sensor_msgs/msg/LaserScan", laserScan(stamp, sweep));
    }

    @Override
    public void odometry(Link link) {
        offer("/odom", "nav_msgs/msg/Odometry", odometry(link.stamp(), link.pose()));
    }

    @Override
    public void tf(Link link) {
        offer("/tf", "tf2_msgs/msg/TFMessage", transforms(List.of(link)));
    }

    @Override
    public void staticTf(List<Link> links) {
        fixed = links;
    }

    @Override
    public List<Link> heard() {
        List<JsonNode> all = published("/tf");
        List<Link> fresh = all.subList(taken, all.size()).stream()
                .map(message -> message.at("/transforms/0"))
                .map(link -> new Link(
                        seconds(link.at("/header/stamp")),
                        link.at("/header/frame_id").asText(),
                        link.get("child_frame_id").asText(),
                        pose(link.at("/transform/translation"), link.at("/transform/rotation"))))
                .toList();
        taken = all.size();
        return fresh;
    }

    private Map<String, ?> transforms(List<Link> links) {
        return Map.of(
                "transforms",
                links.stream()
                        .map(link -> link(link.stamp(), link.parent(), link.child(), link.pose()))
                        .toList());
    }

    private void offer(String topic, String type, Map<String, ?> message) {
        types.put(topic, type);
        try {
            Optional.ofNullable(subscribers.get(topic)).ifPresent(client -> publish(client, topic, message));
        } catch (WebsocketNotConnectedException left) {
            subscribers.remove(topic);
        }
    }
}
