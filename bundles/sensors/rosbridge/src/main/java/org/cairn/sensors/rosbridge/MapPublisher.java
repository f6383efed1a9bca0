package org.cairn.sensors.rosbridge;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cairn.api.map.MapView;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.lib.live.Repeater;
import org.cairn.lib.ros.Broadcast;
import org.cairn.lib.ros.Message;
import org.cairn.lib.ros.Transform;
import org.jspecify.annotations.Nullable;

/**
 * Publishes what a ROS mapper does, for as long as one connection lasts. The server works through each connection's
 * messages in turn and is slow to convert a grid, so the grid has a connection of its own.
 */
final class MapPublisher implements AutoCloseable {
    private static final double TRANSFORM_PERIOD_SECONDS = 0.05;
    /** The transform is dated ahead, as other mappers' is, so that listeners can use it until the next one. */
    private static final double TRANSFORM_LEAD_SECONDS = 0.5;

    private static final double GRID_LOOK_SECONDS = 0.1;

    private final RosbridgeOptions options;
    private final URI address;
    private final Bridge bridge;
    private final Robot robot;
    private final Repeater transforms;
    private final Repeater grids;
    private volatile @Nullable Bridge gridBridge;
    private boolean advertised;
    private Message.@Nullable Link sent;
    private long gridDueNanos = System.nanoTime();

    MapPublisher(RosbridgeOptions options, URI address, Bridge bridge, Robot robot) {
        this.options = options;
        this.address = address;
        this.bridge = bridge;
        this.robot = robot;
        transforms = new Repeater("cairn-rosbridge-tf", TRANSFORM_PERIOD_SECONDS, this::publishTransform);
        grids = new Repeater("cairn-rosbridge-grid", GRID_LOOK_SECONDS, this::publishGrid);
    }

    @Override
    public void close() {
        transforms.close();
        grids.close();
        Optional.ofNullable(gridBridge).ifPresent(Bridge::close);
    }

    private void publishTransform() throws IOException, InterruptedException {
        Message.Link link =
                robot.broadcast() instanceof Broadcast.Known known ? known.dated(TRANSFORM_LEAD_SECONDS) : null;
        // While this publisher exists, some servers of ROS 2 give a new subscription to /tf its durability.
        if (advertised != (link != null)) {
            advertised = link != null;
            bridge.send(
                    advertised
                            ? Map.of("op", "advertise", "topic", "/tf", "type", robot.tfType())
                            : Map.of("op", "unadvertise", "topic", "/tf"));
        }
        if (link != null && (sent == null || link.stamp() != sent.stamp())) {
            sent = link;
            Map<String, ?> transform = Map.of(
                    "header", header(link.stamp()),
                    "child_frame_id", link.child(),
                    "transform",
                            Map.of("translation", position(link.transform()), "rotation", rotation(link.transform())));
            bridge.send(Map.of("op", "publish", "topic", "/tf", "msg", Map.of("transforms", List.of(transform))));
        }
    }

    private void publishGrid() throws IOException, InterruptedException {
        MapView view = robot.view();
        if (view.scanCount() == 0 || System.nanoTime() - gridDueNanos < 0) {
            return;
        }
        gridDueNanos = System.nanoTime() + (long) (options.mapPeriodSeconds() * 1e9);
        Bridge open = gridBridge == null ? Bridge.open(address) : gridBridge;
        try {
            if (gridBridge == null) {
                gridBridge = open;
                open.send(Map.of(
                        "op",
                        "advertise",
                        "topic",
                        options.mapTopic(),
                        "type",
                        "nav_msgs/OccupancyGrid",
                        "latch",
                        true));
            }
            open.send(Map.of("op", "publish", "topic", options.mapTopic(), "msg", gridMessage(view)));
        } catch (IOException lost) {
            gridBridge = null;
        }
    }

    private Map<String, ?> gridMessage(MapView view) {
        double stamp = view.scan(view.scanCount() - 1).stamp();
        GridImage image = robot.grid().of(view);
        Transform origin = Transform.of(image.origin());
        Map<String, ?> info = Map.of(
                "map_load_time", time(stamp),
                "resolution", image.resolution(),
                "width", image.width(),
                "height", image.height(),
                "origin", Map.of("position", position(origin), "orientation", rotation(origin)));
        return Map.of("header", header(stamp), "info", info, "data", image.chances());
    }

    private Map<String, ?> header(double stamp) {
        return Map.of("stamp", time(stamp), "frame_id", options.mapFrame());
    }

    private Map<String, ?> time(double stamp) {
        long seconds = (long) Math.floor(stamp);
        long nanos = (long) ((stamp - Math.floor(stamp)) * 1e9);
        return robot.isRos2() ? Map.of("sec", seconds, "nanosec", nanos) : Map.of("secs", seconds, "nsecs", nanos);
    }

    private static Map<String, ?> position(Transform pose) {
        return Map.of("x", pose.x(), "y", pose.y(), "z", 0.0);
    }

    private static Map<String, ?> rotation(Transform pose) {
        return Map.of("x", 0.0, "y", 0.0, "z", pose.qz(), "w", pose.qw());
    }
}
