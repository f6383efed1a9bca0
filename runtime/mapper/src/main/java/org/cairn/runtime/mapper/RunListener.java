package org.cairn.runtime.mapper;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Fix;
import org.cairn.api.sensor.Scan;

/** Hears what happens in a run, on the run's own threads: hand the event on and return at once. */
public interface RunListener {
    /** A scan has its pose. */
    default void tracked(Tracked event) {}

    /** Something that the user should hear of, such as a swap, a quarantine or a plug-in's warning. */
    default void notice(boolean warning, String message) {}

    /** An undo has changed the choices and options. It comes on a thread that may be held up. */
    default void undone() {}

    /** A plug-in was taken out of service. A notice says so too. */
    default void quarantined(Status.Quarantine event) {}

    /**
     * A scan and its pose.
     *
     * @param view the map, whose latest scan this is
     * @param fix whether that pose is in the map's frame, and how sure it is
     * @param delayNanos the time since the scan was read, or since it was due in a paced replay
     */
    record Tracked(MapView view, Fix fix, long delayNanos) {
        public Scan scan() {
            return view.scan(view.scanCount() - 1);
        }

        public Pose pose() {
            return view.scanPose(view.scanCount() - 1);
        }
    }
}
