package org.cairn.sensors.ros2;

import org.cairn.api.map.MapView;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.lib.live.Repeater;
import org.cairn.lib.ros.PublishedGrid;
import org.cairn.lib.ros.Transform;
import org.cairn.lib.ros2.Cdr;
import org.cairn.lib.ros2.MapperNode;
import org.cairn.lib.ros2.Node;
import org.cairn.lib.ros2.Qos;
import org.cairn.lib.ros2.arguments.Identity;
import org.cairn.lib.ros2.arguments.Names;
import org.cairn.lib.ros2.arguments.Parameter;
import org.cairn.lib.rtps.Writer;
import org.jspecify.annotations.Nullable;

/** Publishes the occupancy grid and the graph, on a thread that the transform never waits for. */
final class GridPublisher implements AutoCloseable {
    private static final int MAX_CELLS = 16_000_000;
    private static final double LOOK_SECONDS = 0.1;
    private static final String GRID = "nav_msgs/OccupancyGrid";

    private final MapperNode mapper;
    private final Names names;
    private final String topic;
    private final boolean isAmcl;
    private final Repeater repeater;
    private @Nullable PublishedGrid grid;
    private double resolution;
    private int replacements;
    private MapView published = MapView.EMPTY;
    private long publishedNanos;

    GridPublisher(MapperNode mapper) {
        this.mapper = mapper;
        names = mapper.setup().names();
        topic = mapper.setup().parameters().text(Parameter.MAP_TOPIC);
        isAmcl = mapper.setup().identity() == Identity.AMCL;
        if (!isAmcl) {
            mapper.node()
                    .serveInTurn(
                            "slam_toolbox/dynamic_map",
                            "nav_msgs/GetMap",
                            request -> message(draw(mapper.map().view())));
        }
        repeater = new Repeater("cairn-ros2-grid", LOOK_SECONDS, this::publishIfDue);
    }

    @Override
    public void close() {
        repeater.close();
    }

    private void publishIfDue() {
        int edition = mapper.map().replacements();
        MapView view = mapper.map().view();
        if (!mapper.isActive() || mapper.map().isFromServer() || view.nodeCount() == 0 || !isDue(view)) {
            return;
        }
        published = view;
        replacements = edition;
        publishedNanos = System.nanoTime();
        Node node = mapper.node();
        GridImage image = draw(view);
        node.publish(names.resolve(topic), GRID, Qos.LATCHED, 1)
                .write(message(image).toBytes());
        node.publish(names.resolve(topic + "_metadata"), "nav_msgs/MapMetaData", Qos.LATCHED, 1)
                .write(describe(image, new Cdr()).toBytes());
        if (!isAmcl) {
            Writer graph = node.publish(
                    names.resolve("slam_toolbox/graph_visualization"),
                    "visualization_msgs/MarkerArray",
                    Qos.RELIABLE,
                    1);
            if (graph.hasReaders()) {
                graph.write(GraphMarkers.of(
                                view, mapper.clock().now(), mapper.setup().mapFrame())
                        .toBytes());
            }
        }
    }

    /** Like a map server, amcl sends its map once, and leaves that to a map server where there is one. */
    private boolean isDue(MapView view) {
        boolean isNew =
                published.nodeCount() == 0 || replacements != mapper.map().replacements();
        if (isAmcl) {
            return (isNew || (!view.equals(published) && periodIsOver()))
                    && !mapper.node().topics().containsKey(names.resolve(topic));
        }
        return isNew || periodIsOver();
    }

    private boolean periodIsOver() {
        return (System.nanoTime() - publishedNanos) / 1e9
                >= mapper.setup().parameters().number(Parameter.MAP_PERIOD);
    }

    private synchronized GridImage draw(MapView view) {
        double wanted = mapper.setup().parameters().number(Parameter.RESOLUTION);
        if (grid == null || wanted != resolution) {
            resolution = wanted;
            grid = new PublishedGrid(wanted, MAX_CELLS);
        }
        return grid.of(view);
    }

    private Cdr message(GridImage image) {
        Cdr out = new Cdr().header(mapper.clock().now(), mapper.setup().mapFrame());
        return describe(image, out).octets(image.cells().length, image::chance);
    }

    private Cdr describe(GridImage image, Cdr out) {
        return out.time(mapper.clock().now())
                .float32(image.resolution())
                .int32(image.width())
                .int32(image.height())
                .pose(Transform.of(image.origin()));
    }
}
