package org.cairn.runtime.mapper;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.jspecify.annotations.Nullable;

/**
 * A map being made. Thread-safe. Operations return once they have taken effect, between two scans; one that is refused
 * throws {@link InputException} and changes nothing.
 */
public interface Run extends AutoCloseable {
    /** The latest view. When localising, it is a working copy: the fixed map and the robot's own scans. */
    MapView view();

    /** The latest scan with its pose and fix; empty before the first. */
    Optional<RunListener.Tracked> latest();

    /** Where the explorer has sent the robot. */
    Optional<Pose> goal();

    /** The map to keep. It does not change while localising. */
    SavedMap map();

    /** Costs O(n) on the caller's thread, and never waits for tracking. */
    Status status();

    /** How many scans have been read and are not tracked yet. */
    int scansWaiting();

    /** The share of the input that has been read, or NaN where that is not known. */
    double progress();

    /** Whether a source is live, and so may never end. */
    boolean hasLiveSource();

    /** The runtime's own options as they stand. */
    MapperOptions mapperOptions();

    void addListener(RunListener listener);

    void removeListener(RunListener listener);

    /** Starts reading a file, folder or address, beside the sources that are being read. */
    default void addSource(String source) {
        addSource(List.of(source));
    }

    /** The same for a recording in one or more parts, which are in order. */
    void addSource(List<String> parts);

    /**
     * Swaps a role, and ends a shadow of the same plug-in. Naming a quarantined plug-in gives it another chance.
     *
     * @param id a plug-in or {@link Role#NONE}; for {@link Role#SENSOR}, the source that replaces all the others
     */
    void use(Role role, String id);

    /** Why {@link #use} would refuse, as far as can be told without opening the plug-in. */
    Optional<String> obstacle(Role role, String id);

    /** Replaces all of the options that were set for a plug-in or the mapper, and reopens its workers with them. */
    void configure(String id, Map<String, String> values);

    /** Runs a candidate on the same scans in a copy of the map, in place of any earlier shadow. */
    void shadow(Role role, String id);

    void endShadow();

    /** The shadow's copy of the map. */
    Optional<MapView> shadowView();

    void setMode(Mode mode);

    /**
     * Says roughly where in the map the robot is. If its scan fits there, the next one starts a recording. Where there is
     * no current scan to check, the next one is checked.
     *
     * @return a sentence on what came of it; one that does not fit is warned of as well
     */
    String setPose(Pose pose);

    /** Says where the robot will be at its next scan, which checks it. */
    void setNextPose(Pose pose);

    /**
     * Returns the map to before a step, and maps the scans since then again beside tracking. Later swaps, options and loop
     * edits go with it, unless the step is a recording, which is removed.
     *
     * @param step the latest that is not a recording, if empty
     * @return a sentence on what was taken back
     */
    String undo(OptionalInt step);

    /** Whether probation has yet to judge a swap by the scans so far. */
    boolean isProbationPending();

    /** Says that the robot may be anywhere in the map at its next scan, which starts a new recording. */
    void forgetPose();

    /**
     * Goes on with another map, which may be empty, from the next scan. The sources and plug-ins stay.
     *
     * @param pose where in it the robot is; if null, that has to be found out
     */
    void replaceMap(SavedMap map, Mode mode, @Nullable Pose pose);

    /** Enables or disables a loop closure, and pins it. */
    void setLoopEnabled(int constraint, boolean enabled);

    /**
     * Adds a pinned loop closure between two keyframes and returns its id.
     *
     * @param pose {@code to} as seen from {@code from}; if null, the loop matcher has to find it
     */
    int addLoop(int from, int to, @Nullable Pose pose);

    /**
     * Waits until the sources have ended and their scans are tracked. In a batch run it throws what broke one of them.
     *
     * @return false if the time ran out first
     */
    boolean awaitInput(Duration patience) throws InterruptedException;

    /** Stops the sources, tracks the waiting scans, solves and refines. Afterwards the run can only be read. */
    void finish();

    /** Releases the plug-ins and threads, without finishing. */
    @Override
    void close();
}
