package org.cairn.api.plugin;

import java.io.IOException;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Reading;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Delivers the readings of one source, on a thread of its own. The runtime calls {@link #start} once and then {@link
 * #read} until the end. A recording gives the same readings each time, which lets a new version of the bundle resume
 * where the old one stopped.
 */
@ConsumerType
public interface Sensor extends Worker {
    /**
     * Opens a source that the plug-in recognised.
     *
     * @throws InputException if it cannot be used
     */
    void start(Source source) throws IOException;

    /**
     * Opens the parts of one recording, in order, each of which the plug-in recognised. The runtime calls this in place
     * of {@link #start(Source)} when the user gives several.
     *
     * @throws InputException if they cannot be used, or the sensor does not read a recording in parts
     */
    default void start(List<Source> parts) throws IOException {
        throw new InputException(
                parts.get(0).name(), "its sensor does not read a recording in parts", "Give one input.");
    }

    /**
     * Waits for the next reading; there is no deadline. A live sensor rides out garbage and disconnections in here,
     * and has to end promptly when the thread is interrupted.
     *
     * @return null at the end of the source
     * @throws InputException if the source is broken, naming the place
     */
    @Nullable
    Reading read() throws IOException, InterruptedException;

    /**
     * Whether readings come at the world's pace. The runtime keeps reading a live sensor and, when overloaded, drops
     * its oldest waiting scans; a recording is made to wait.
     */
    boolean isLive();

    /** The share of a recording read so far, or NaN to leave that to the runtime, which watches {@link Source#open}. */
    default double progress() {
        return Double.NaN;
    }

    /**
     * Gives the map after this sensor's latest scan, for a sensor that talks back to its robot. Unlike the other
     * methods it runs beside {@link #read}, on another thread. A slow sensor misses views; it does not slow mapping.
     */
    default void mapped(MapView view) {}

    /** The same, with whether that scan is located in the map, and how well. The runtime calls this one. */
    default void mapped(MapView view, Fix fix) {
        mapped(view);
    }

    /** Whether the source is a robot that takes goals. The runtime asks once, after {@link #start}. */
    default boolean canDrive() {
        return false;
    }

    /**
     * Has the robot drive to a goal, or stop. While an explorer is chosen, the runtime calls this after each scan, beside
     * {@link #read}; a source that is not live is read no further until then. Do not wait for the robot, and stop it in
     * {@link #close}.
     *
     * @param view the map, whose latest scan tells where the robot is believed to be
     * @param goal in the map's frame, or null to stop. One that equals the goal under way is not new
     * @return {@link Progress#ARRIVED} and {@link Progress#FAILED} end the goal, and are returned once
     */
    default Progress drive(MapView view, @Nullable Pose goal) {
        return goal == null ? Progress.NO_GOAL : Progress.FAILED;
    }
}
