package org.cairn.runtime.mapper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.jspecify.annotations.Nullable;

/** How a run starts. What is not set has its default. Not thread-safe; the mapper reads it once. */
public final class Setup {
    /** A swap that takes place just before the run's scan with this number, counted from 0. */
    public record ScheduledSwap(int scan, Role role, String id) {}

    private final Map<Role, String> roles = new EnumMap<>(Role.class);
    private final Map<String, Map<String, String>> options = new TreeMap<>();
    private final List<ScheduledSwap> swaps = new ArrayList<>();
    private long seed;
    private boolean clocked;
    private double rate;
    private SavedMap start = SavedMap.EMPTY;
    private Mode mode = Mode.MAP;
    private @Nullable Pose pose;
    private @Nullable Pose lastPose;
    private final List<String> warnings = new ArrayList<>();

    public Setup use(Role role, String id) {
        roles.put(role, id);
        return this;
    }

    public Setup set(String id, String option, String value) {
        options.computeIfAbsent(id, unused -> new TreeMap<>()).put(option, value);
        return this;
    }

    /** Takes {@code ID.OPTION=VALUE}. */
    public Setup set(String assignment) {
        int equals = assignment.indexOf('=');
        int dot = assignment.indexOf('.');
        if (dot < 1 || equals < dot + 2) {
            throw new InputException("'" + assignment + "'", "this does not set an option", "Write ID.OPTION=VALUE.");
        }
        return set(
                assignment.substring(0, dot), assignment.substring(dot + 1, equals), assignment.substring(equals + 1));
    }

    /** For {@link Role#SENSOR}, {@code id} is the new source. */
    public Setup swap(int scan, Role role, String id) {
        swaps.add(new ScheduledSwap(scan, role, id));
        swaps.sort(Comparator.comparingInt(ScheduledSwap::scan));
        return this;
    }

    public Setup seed(long value) {
        seed = value;
        return this;
    }

    /**
     * Makes the run a long-lived one. It commits background work as soon as that is done and not at fixed scans, and
     * it waits for a missing plug-in or a new source where a batch run would fail.
     *
     * @param replayRate how many times faster than real time recordings are read; 0 for as fast as possible
     */
    public Setup clocked(double replayRate) {
        if (!(replayRate >= 0 && Double.isFinite(replayRate))) {
            throw new InputException(
                    "--rate " + replayRate, "this is no speed", "Give 1 for real time, or 0 for no limit.");
        }
        clocked = true;
        rate = replayRate;
        return this;
    }

    /** Continues a map, or localises in it. */
    public Setup startFrom(SavedMap map, Mode startMode) {
        start = map;
        mode = startMode;
        return this;
    }

    /** Where in that map the robot starts; without it, the recogniser has to find out. */
    public Setup pose(Pose startPose) {
        pose = startPose;
        return this;
    }

    /** Where the robot stopped last time, which the localiser tries first if no {@link #pose} is given. */
    public Setup lastPose(Pose stoppedAt) {
        lastPose = stoppedAt;
        return this;
    }

    /** Has the run report trouble that was met in making this setup. */
    public Setup warn(String message) {
        warnings.add(message);
        return this;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Optional<Pose> lastPose() {
        return Optional.ofNullable(lastPose);
    }

    /** The roles that were chosen explicitly. */
    public Map<Role, String> roles() {
        return Collections.unmodifiableMap(roles);
    }

    public Map<String, Map<String, String>> options() {
        return Collections.unmodifiableMap(options);
    }

    /** In the order of their scans. */
    public List<ScheduledSwap> swaps() {
        return List.copyOf(swaps);
    }

    public long seed() {
        return seed;
    }

    public boolean isClocked() {
        return clocked;
    }

    public double rate() {
        return rate;
    }

    public SavedMap start() {
        return start;
    }

    public Mode mode() {
        return mode;
    }

    public Optional<Pose> pose() {
        return Optional.ofNullable(pose);
    }
}
