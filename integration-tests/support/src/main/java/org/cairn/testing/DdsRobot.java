package org.cairn.testing;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Sweep;

/** The topics of a ROS 2 robot, on a real DDS. Each exists from its first message. Thread-safe. */
public final class DdsRobot implements AutoCloseable {
    public static final String TF = "tf2_msgs/TFMessage";

    private final DdsPeer peer;
    private final String namespace;
    private final Set<String> topics = new HashSet<>();

    /** An entry of tf. */
    public record Link(double stamp, String parent, String child, Pose pose) {
        /** The first of a message. */
        public static Link of(CdrReader message) {
            message.number(4);
            return new Link(message.time(), message.text(), message.text(), message.pose());
        }
    }

    /** {@code namespace} is such as /bot, or empty. */
    public DdsRobot(DdsVendor vendor, int domain, String namespace) throws IOException {
        this.namespace = namespace;
        peer = new DdsPeer(vendor, domain);
        peer.subscribe(namespace + "/tf", TF, DdsPeer.RELIABLE);
    }

    public DdsPeer peer() {
        return peer;
    }

    public void clock(double stamp) {
        write("/clock", "rosgraph_msgs/Clock", DdsPeer.BEST_EFFORT, new RosBytes(true).time(stamp));
    }

    public void scan(String topic, double stamp, Sweep sweep) {
        write(
                namespace + topic,
                "sensor_msgs/LaserScan",
                DdsPeer.BEST_EFFORT,
                new RosBytes(true).laserScan(stamp, "laser", sweep));
    }

    public void cloud(double stamp, double[] coordinates) {
        write(
                namespace + "/points",
                "sensor_msgs/PointCloud2",
                DdsPeer.BEST_EFFORT,
                new RosBytes(true).cloud(stamp, "laser", coordinates));
    }

    public void odometry(Link link) {
        write(
                namespace + "/odom",
                "nav_msgs/Odometry",
                DdsPeer.RELIABLE,
                new RosBytes(true).odometry(link.stamp(), link.parent(), link.child(), link.pose()));
    }

    public void tf(Link link) {
        write(namespace + "/tf", TF, DdsPeer.RELIABLE, transforms(List.of(link)));
    }

    public void staticTf(List<Link> links) {
        write(namespace + "/tf_static", TF, DdsPeer.LATCHED, transforms(links));
    }

    /** The transforms from the map that have come since the last call. */
    public List<Link> heard() {
        return peer.drain(namespace + "/tf").stream()
                .map(Link::of)
                .filter(link -> link.parent().equals("map"))
                .toList();
    }

    @Override
    public void close() {
        peer.close();
    }

    private synchronized void write(String topic, String type, String qos, RosBytes message) {
        if (topics.add(topic)) {
            peer.publish(topic, type, qos);
        }
        peer.write(topic, message);
    }

    private static RosBytes transforms(List<Link> links) {
        RosBytes message = new RosBytes(true).number(links.size(), 4);
        links.forEach(link -> message.link(link.stamp(), link.parent(), link.child(), link.pose()));
        return message;
    }
}
