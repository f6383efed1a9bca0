package org.cairn.runtime.ros2;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.ros.Fields;
import org.cairn.lib.ros.Message;
import org.cairn.lib.ros.Transform;
import org.cairn.lib.ros2.MapperNode;
import org.cairn.lib.ros2.Qos;
import org.cairn.lib.ros2.arguments.Names;
import org.cairn.lib.ros2.arguments.Parameter;
import org.cairn.lib.ros2.arguments.Parameters;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.SavedMap;
import org.jspecify.annotations.Nullable;

/** Localises in the map that a map server publishes, and in each other one that it loads later. */
final class MapSubscriber {
    private static final int MAX_BYTES = Grid.MAX_CELLS + 4096;
    /** In percent, as in a map's usual YAML. */
    private static final int OCCUPIED = 65;

    private static final int FREE = 19;

    private final MapperNode mapper;
    private final Run run;
    private final Steering steering;
    private final String topic;
    /** Only the newest waits, however many come. */
    private final AtomicReference<byte @Nullable []> waiting = new AtomicReference<>();

    MapSubscriber(MapperNode mapper, Run run, Steering steering) {
        this.mapper = mapper;
        this.run = run;
        this.steering = steering;
        Names names = mapper.setup().names();
        String given = mapper.map().serverTopic();
        String name =
                given.startsWith(names.namespace() + "/") && !names.namespace().isEmpty()
                        ? given
                        : Message.plain(given);
        topic = names.resolve(name.equals("map") ? mapper.setup().parameters().text(Parameter.MAP_TOPIC) : name);
    }

    void subscribe() {
        mapper.node().subscribe(topic, "nav_msgs/OccupancyGrid", Qos.LATCHED, MAX_BYTES, message -> {
            if (waiting.getAndSet(message) == null
                    && !mapper.node().inTurn(topic, () -> take(Objects.requireNonNull(waiting.getAndSet(null))))) {
                waiting.set(null);
            }
        });
    }

    /**
     * Reads an OccupancyGrid.
     *
     * @throws InputException if it is no map in that frame
     */
    static Grid read(Fields in, String mapFrame) {
        in.stamp();
        String frame = in.frame();
        in.stamp();
        // The shortest decimal, so that 0.05 is the same number as in a YAML file.
        double resolution = Double.parseDouble(Float.toString(in.float32()));
        long width = in.unsigned();
        long height = in.unsigned();
        Transform origin = in.pose();
        ByteBuffer cells = in.octets();
        if (!frame.isEmpty() && !frame.equals(mapFrame)) {
            throw new InputException(
                    "the map", "it is in the frame " + Failures.quote(frame), "Give that as global_frame_id.");
        }
        if (!cells.hasRemaining()
                || cells.remaining() > Grid.MAX_CELLS
                || (double) width * height != cells.remaining()) {
            throw new InputException(
                    "the map",
                    "it has " + cells.remaining() + " cells for " + width + " by " + height,
                    "Publish a whole grid of 1 to " + Grid.MAX_CELLS + " cells.");
        }
        if (!(resolution >= 0.001 && resolution <= 0.5 && Math.max(width, height) * resolution <= 4000)
                || !origin.isFinite()
                || origin.planar().length() > 1e7) {
            throw new InputException(
                    "the map",
                    "it is past a limit: a resolution from 0.001 to 0.5 m, a side of 4 km, or a valid origin within 10,000 km",
                    "Check its YAML file.");
        }
        IntFunction<Grid.Cell> states = index -> {
            int chance = cells.get(index);
            return chance >= OCCUPIED
                    ? Grid.Cell.OCCUPIED
                    : chance >= 0 && chance <= FREE ? Grid.Cell.FREE : Grid.Cell.UNKNOWN;
        };
        if (!Stream.of(Grid.Cell.FREE, Grid.Cell.OCCUPIED)
                .allMatch(state ->
                        IntStream.range(0, cells.remaining()).anyMatch(index -> states.apply(index) == state))) {
            throw new InputException(
                    "the map",
                    "it has no walls, or no free floor",
                    "Check negate and the thresholds in its YAML file.");
        }
        return new Grid((int) width, (int) height, resolution, origin.planar(), states);
    }

    private void take(byte[] message) {
        Parameters parameters = mapper.setup().parameters();
        boolean isFirst = mapper.map().replacements() == 0;
        if (!isFirst && parameters.flag(Parameter.FIRST_MAP_ONLY)) {
            return;
        }
        Grid plan = read(Fields.cdr(message), mapper.setup().mapFrame());
        Optional<Pose> start = parameters.startPose().filter(pose -> isFirst);
        // After a restart the home has this map already, and knows where the robot was in it.
        if (run.status().mode() != Mode.LOCALIZE
                || !run.map().view().floorPlan().equals(Optional.of(plan))
                || start.isPresent()) {
            steering.replaceMap(SavedMap.of(plan), Mode.LOCALIZE, start.orElse(null));
        } else if (isFirst) {
            mapper.map().replaced();
        } else {
            return;
        }
        steering.control()
                .inform("Localising in the map of " + topic + ", of " + plan.width() + " by " + plan.height()
                        + " cells.");
    }
}
