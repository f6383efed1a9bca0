package org.cairn.runtime.mapper.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Proposal;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.graph.Joining;
import org.cairn.runtime.mapper.graph.Lifelong;
import org.cairn.runtime.mapper.graph.Links;
import org.cairn.runtime.mapper.graph.Localisation;
import org.cairn.runtime.mapper.input.Arrival;
import org.cairn.runtime.mapper.workers.RunContext;
import org.jspecify.annotations.Nullable;

/** The current map, and what the runtime does to it unasked. The tracking thread changes it; any thread may read it. */
public final class CurrentMap {
    /** How well a person knows where the robot stands, and how far it gets while a live sensor is swapped. */
    private static final Information ROUGHLY =
            Covariance.ofSigmas(0.5, 0.5, 0.3).toInformation();

    /** Long localisation starts afresh this often, or its trajectory would fill the memory. */
    private static final int SCANS_PER_WORKING_COPY = 50_000;

    private final RunContext runContext;
    private volatile MapView view;
    private volatile List<Provenance> history;
    private volatile @Nullable Localisation localisation;
    private @Nullable Lifelong lifelong;
    private @Nullable Pose nextStart;
    private @Nullable Arrival latest;
    private boolean broken;

    public CurrentMap(RunContext runContext, SavedMap start) {
        this.runContext = runContext;
        view = start.view();
        history = start.history();
    }

    public MapView view() {
        return view;
    }

    public synchronized SavedMap map() {
        Localisation current = localisation;
        return current == null ? new SavedMap(view, history) : current.map();
    }

    public Mode mode() {
        return localisation == null ? Mode.MAP : Mode.LOCALIZE;
    }

    /** Whether the robot's keyframe is connected to the map's first. */
    public boolean isLocated() {
        return isLocated(view);
    }

    static boolean isLocated(MapView now) {
        return now.scanCount() > 0
                && Links.connected(
                        now, Links.latestKeyframe(now), now.placement(0).keyframe());
    }

    void commit(MapView next) {
        view = next;
    }

    /** A copy for a shadow, which carries on the same recording. */
    public CurrentMap fork(RunContext shadowContext) {
        CurrentMap copy = new CurrentMap(shadowContext, new SavedMap(view, List.of()));
        copy.latest = latest;
        copy.nextStart = nextStart;
        copy.broken = broken;
        return copy;
    }

    /** Notes the plug-ins and options that differ from those noted last. */
    void record(List<Provenance> serving) {
        List<Provenance> longer = new ArrayList<>(history);
        for (Provenance now : serving) {
            Provenance last = null;
            for (Provenance earlier : history) {
                last = earlier.role().equals(now.role()) ? earlier : last;
            }
            if (last == null
                    || !now.equals(new Provenance(
                            now.firstScan(), last.role(), last.plugin(), last.version(), last.options()))) {
                longer.add(now);
            }
        }
        history = localisation == null ? List.copyOf(longer) : history;
    }

    /** Makes the next scan start a recording, at a known pose or else wherever the recogniser finds it. */
    void startAnew(@Nullable Pose pose) {
        nextStart = pose;
        broken = true;
    }

    /** Switches between the map and a working copy of it. The robot keeps its place if it had one. */
    synchronized void switchTo(Mode mode) {
        Pose pose = latest != null && !broken ? isLocated() ? latestPose() : null : nextStart;
        replace(map(), mode, pose);
    }

    synchronized void replace(SavedMap kept, Mode mode, @Nullable Pose pose) {
        Localisation next = mode == Mode.LOCALIZE ? new Localisation(kept) : null;
        view = next == null ? kept.view() : next.freshWorkingCopy();
        history = kept.history();
        localisation = next;
        lifelong = null;
        startAnew(pose);
    }

    boolean continuesWith(Arrival arrival) {
        return !broken
                && (latest == null
                        ? arrival.origin().continuesMap()
                        : latest.origin().number() == arrival.origin().number());
    }

    void tracked(Arrival arrival, MapView next) {
        view = next;
        latest = arrival;
    }

    /** Makes a keyframe of a recording's first scan, tied to the map only if its place there is known. */
    void startRecording(Arrival arrival, BiFunction<MapView, Scan, Scan> filters) {
        boolean sameRobot =
                !broken && latest != null && latest.pace() == Arrival.Pace.LIVE && arrival.pace() == Arrival.Pace.LIVE;
        Pose pose = sameRobot ? latestPose() : nextStart;
        MapView before = localisation == null ? view : renewed(localisation);
        Scan raw =
                arrival.scan().numbered(before.scanCount(), before.recordings().size());
        Scan first = filters.apply(before, raw);
        MapView after = FilterChain.keeping(
                before.startRecording(arrival.origin().source(), first, pose == null ? Joining.beside(before) : pose),
                raw);
        if (pose != null && before.scanCount() > 0) {
            int anchor = sameRobot && localisation == null
                    ? Links.latestKeyframe(before)
                    : Links.nearestKeyframe(before, pose);
            Proposal.Builder tie = Proposal.on(after);
            tie.addConstraint(
                    Constraint.Kind.PRIOR,
                    new Measurement.RelativePose(
                            anchor, before.nodeLimit(), before.estimate(anchor).between(pose), ROUGHLY));
            after = after.apply(tie.build(), Catalogue.MAPPER);
        }
        PluginInfo sensor = arrival.origin().sensor();
        Map<String, String> options = runContext.preferences().optionsOf(sensor.id());
        record(List.of(new Provenance(first.index(), Role.SENSOR.id(), sensor.id(), sensor.version(), options)));
        nextStart = null;
        broken = false;
        tracked(arrival, after);
    }

    /** Prunes, when localising or mapping for life. True if the robot was just given up for lost. */
    boolean tidy() {
        Localisation current = localisation;
        if (current != null) {
            Localisation.Pruned pruned =
                    current.prune(view, runContext.options().lostAfterMetres());
            view = pruned.view();
            int ownScans = view.scanCount() - current.map().view().scanCount();
            if (runContext.isClocked() && ownScans > SCANS_PER_WORKING_COPY && !broken) {
                startAnew(isLocated() ? latestPose() : null);
            }
            return pruned.justLost();
        }
        lifelong = !runContext.options().lifelong() ? null : lifelong == null ? new Lifelong(view) : lifelong;
        view = lifelong == null ? view : lifelong.prune(view);
        return false;
    }

    private MapView renewed(Localisation current) {
        return runContext.isClocked() ? current.freshWorkingCopy() : view;
    }

    private Pose latestPose() {
        return view.scanPose(view.scanCount() - 1);
    }
}
