package org.cairn.api.slam;

import java.nio.file.Path;
import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.api.sensor.Reading;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A mapper that takes one robot's readings. It tracks them on threads of its own, and prints nothing. Thread-safe.
 * Changes apply between two scans. What is refused throws {@link InputException}, and changes nothing.
 */
@ProviderType
public interface Slam extends AutoCloseable {
    /** Hears what happens, on the mapper's threads: hand the event on, return at once, and do not call the mapper. */
    @ConsumerType
    interface Listener {
        void tracked(LivePose pose);

        /** Something that people should hear of, such as a swap, a quarantine or being lost. */
        default void notice(boolean warning, String message) {}
    }

    /** Takes a scan, or odometry or a heading, as raw as the device gives it. */
    void push(Reading reading) throws InterruptedException;

    /** Waits until the scans that were pushed are tracked, but for any that still waits for its odometry. */
    void flush() throws InterruptedException;

    void addListener(Listener listener);

    /** Empty before the first scan is tracked. */
    Optional<LivePose> latest();

    /** The map as it stands, with the best pose of each scan. When localising, the robot's scans follow the map's. */
    MapView view();

    /** Draws the occupancy grid, with cells of {@code mapper.gridResolutionMetres}. Later calls draw only what is new. */
    Grid grid();

    /** Judges the whole map, which can take a second. */
    Verdict verdict();

    /** Swaps a role's plug-in, as in {@code use("backend", "sgd")}. */
    void use(String role, String plugin);

    /** Changes an option, as in {@code set("mapper.maxRangeMetres", 12)}. */
    void set(String option, Object value);

    /** Says roughly where in the map the robot is at its next scan. */
    void setPose(Pose pose);

    /** Writes the map as a map.cairn, whole or not at all. */
    void save(Path file);

    /** Goes on with a map.cairn, or the YAML file of a ROS map, in place of the present map. */
    void resume(Path file);

    /** The same, but only to find the robot in that map, which stays as it is. */
    void localize(Path file);

    /** Tracks what was pushed, and solves and refines the map. Afterwards it can only be read and saved. */
    void finish() throws InterruptedException;

    /** Releases the plug-ins and threads, without finishing. */
    @Override
    void close();
}
