package org.cairn.sensors.rosbridge;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Scan;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.lib.ros.Layout;
import org.cairn.lib.ros.Transform;
import org.cairn.lib.ros.Translator;
import org.jspecify.annotations.Nullable;

/** Publishes what a ROS mapper does: the transform from the map to the odometry frame, and the occupancy grid. */
final class MapPublisher {
    /** The transform is dated ahead, as other mappers' is, so that listeners can use it until the next one. */
    private static final double TRANSFORM_LEAD_SECONDS = 0.5;

    private static final int ODOMETRY_SAMPLES = 5000;
    private static final double LEAST_JUMP_METRES = 0.5;
    private static final double LEAST_JUMP_RADIANS = 0.8;
    /** The server takes messages of 10 MB, and a cell takes up to four characters. */
    private static final int MAX_CELLS = 2_400_000;

    private final RosbridgeOptions options;
    /** As the robot gave it. The runtime takes the jumps out of a scan's own odometry. */
    private final Deque<Reading.Odometry> odometry = new ArrayDeque<>();

    private volatile @Nullable Dialect dialect;
    private @Nullable OccupancyGrid grid;
    private @Nullable Bridge advertisedOn;
    private long gridDueNanos;

    private record Dialect(Layout layout, double odometryShift, boolean ros2) {}

    MapPublisher(RosbridgeOptions options) {
        this.options = options;
    }

    void describe(Translator translator, boolean ros2) {
        dialect = new Dialect(translator.layout(), translator.odometryShift(), ros2);
    }

    synchronized void note(Reading reading) {
        if (reading instanceof Reading.Odometry sample) {
            odometry.addFirst(sample);
            if (odometry.size() > ODOMETRY_SAMPLES) {
                odometry.removeLast();
            }
        }
    }

    /** Called by one thread at a time, beside the other methods. */
    void publish(MapView view, Bridge bridge, String tfType) throws IOException, InterruptedException {
        Dialect robot = dialect;
        if (robot == null || view.scanCount() == 0) {
            return;
        }
        if (bridge != advertisedOn) {
            bridge.send(Map.of("op", "advertise", "topic", "/tf", "type", tfType));
            bridge.send(Map.of(
                    "op", "advertise", "topic", options.mapTopic(), "type", "nav_msgs/OccupancyGrid", "latch", true));
            advertisedOn = bridge;
            gridDueNanos = System.nanoTime();
        }
        Scan latest = view.scan(view.scanCount() - 1);
        double stamp = latest.stamp();
        Map<String, ?> transform = transform(view.scanPose(view.scanCount() - 1), latest, robot);
        bridge.send(Map.of("op", "publish", "topic", "/tf", "msg", Map.of("transforms", List.of(transform))));
        if (System.nanoTime() - gridDueNanos >= 0) {
            bridge.send(Map.of("op", "publish", "topic", options.mapTopic(), "msg", gridMessage(view, stamp, robot)));
            gridDueNanos = System.nanoTime() + (long) (options.mapPeriodSeconds() * 1e9);
        }
    }

    /** A robot without odometry gets the pose of its base instead. */
    private Map<String, ?> transform(Pose base, Scan scan, Dialect robot) {
        boolean viaOdometry = robot.layout().hasOdometry();
        Pose child = viaOdometry ? base.compose(odometryOf(scan).inverse()) : base;
        return Map.of(
                "header", header(scan.stamp() - robot.odometryShift() + TRANSFORM_LEAD_SECONDS, robot),
                "child_frame_id",
                        viaOdometry
                                ? robot.layout().odometryFrame()
                                : robot.layout().baseFrame(),
                "transform", Map.of("translation", position(child), "rotation", rotation(child)));
    }

    /** The scan's own is better where no jump parts the two, since the runtime has allowed for the scanner's delay. */
    private Pose odometryOf(Scan scan) {
        Pose given = odometryAt(scan.stamp());
        Pose own = Objects.requireNonNullElse(scan.odometry(), given);
        Pose gap = given.between(own);
        return gap.length() < LEAST_JUMP_METRES && Math.abs(gap.theta()) < LEAST_JUMP_RADIANS ? own : given;
    }

    private synchronized Pose odometryAt(double stamp) {
        Reading.Odometry later = null;
        for (Reading.Odometry sample : odometry) {
            if (sample.stamp() <= stamp) {
                return later == null
                        ? sample.pose()
                        : sample.pose()
                                .interpolate(later.pose(), (stamp - sample.stamp()) / (later.stamp() - sample.stamp()));
            }
            later = sample;
        }
        return later == null ? Pose.IDENTITY : later.pose();
    }

    private Map<String, ?> gridMessage(MapView view, double stamp, Dialect robot) {
        OccupancyGrid drawn = grid == null ? new OccupancyGrid(options.mapResolutionMetres()) : grid;
        drawn.update(view);
        GridImage image = drawn.image();
        while (image.cells().length > MAX_CELLS) {
            drawn = OccupancyGrid.of(view, 2 * drawn.resolution());
            image = drawn.image();
        }
        grid = drawn;
        byte[] chances = image.cells();
        for (int i = 0; i < chances.length; i++) {
            chances[i] = (byte) (chances[i] == GridImage.FREE ? 0 : chances[i] == GridImage.OCCUPIED ? 100 : -1);
        }
        Map<String, ?> info = Map.of(
                "map_load_time", time(stamp, robot),
                "resolution", image.resolution(),
                "width", image.width(),
                "height", image.height(),
                "origin", Map.of("position", position(image.origin()), "orientation", rotation(image.origin())));
        return Map.of("header", header(stamp, robot), "info", info, "data", chances);
    }

    private Map<String, ?> header(double stamp, Dialect robot) {
        return Map.of("stamp", time(stamp, robot), "frame_id", options.mapFrame());
    }

    private static Map<String, ?> time(double stamp, Dialect robot) {
        long seconds = (long) Math.floor(stamp);
        long nanos = (long) ((stamp - Math.floor(stamp)) * 1e9);
        return robot.ros2() ? Map.of("sec", seconds, "nanosec", nanos) : Map.of("secs", seconds, "nsecs", nanos);
    }

    private static Map<String, ?> position(Pose pose) {
        return Map.of("x", pose.x(), "y", pose.y(), "z", 0.0);
    }

    private static Map<String, ?> rotation(Pose pose) {
        Transform turn = Transform.of(pose);
        return Map.of("x", 0.0, "y", 0.0, "z", turn.qz(), "w", turn.qw());
    }
}
