package org.cairn.runtime.mapper.input;

import java.util.Set;
import org.cairn.api.plugin.Need;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.PluginInfo;

/**
 * A clean scan on its way to be tracked.
 *
 * @param scan not yet numbered for the map
 * @param origin the unbroken run that it belongs to
 * @param offered what that run has offered to plug-ins so far
 * @param dueNanos when it was read, or was due in a paced replay, by {@link System#nanoTime}
 * @param pace how it came
 */
public record Arrival(Scan scan, Origin origin, Set<Need> offered, long dueNanos, Pace pace) {
    /** How scans come, which decides what happens when tracking falls behind. */
    public enum Pace {
        /** From a recording, as fast as they are taken. */
        ON_DEMAND,
        /** From a recording, by the clock. */
        REPLAYED,
        LIVE
    }

    /**
     * An unbroken run of the robot.
     *
     * @param number differs from that of the run before
     * @param source for people to read
     * @param sensor the plug-in that reads it
     * @param continuesMap whether it carries on the latest recording of the map that the run started from
     */
    public record Origin(int number, String source, PluginInfo sensor, boolean continuesMap) {}
}
