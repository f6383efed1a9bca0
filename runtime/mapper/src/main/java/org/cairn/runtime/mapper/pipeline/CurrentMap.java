package org.cairn.runtime.mapper.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Fix;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.HistoryStep;
import org.cairn.runtime.mapper.Lineup;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.graph.Joining;
import org.cairn.runtime.mapper.graph.Lifelong;
import org.cairn.runtime.mapper.graph.Links;
import org.cairn.runtime.mapper.graph.Localisation;
import org.cairn.runtime.mapper.graph.LocatedPath;
import org.cairn.runtime.mapper.graph.PoseCovariance;
import org.cairn.runtime.mapper.input.Arrival;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.quality.PoseCheck;
import org.jspecify.annotations.Nullable;

/** The current map, and what the runtime does to it unasked. The tracking thread changes it; any thread may read it. */
public final class CurrentMap {
    /** How well a person knows where the robot stands, and how far it gets while a live sensor is swapped. */
    private static final Covariance ROUGHLY = Covariance.ofSigmas(0.5, 0.5, 0.3);

    /** How far a robot gets in the one step that is lost when its map is renewed, or it is switched off and on. */
    private static final Covariance ONE_STEP = Covariance.ofSigmas(0.1, 0.1, 0.05);

    /** Long localisation starts afresh this often, or its trajectory would fill the memory. */
    private static final int SCANS_PER_WORKING_COPY = 50_000;

    private final RunContext runContext;
    private volatile MapView view;
    private volatile List<Provenance> history;
    private volatile @Nullable Localisation localisation;
    /** Only while a localiser gives the poses; {@link #view} is then in the front-end's own frame. */
    private volatile @Nullable LocatedPath path;

    private volatile Fix fix = Fix.NONE;
    private Fix startFix = Fix.NONE;
    private final PoseCovariance covariance = new PoseCovariance();
    private @Nullable Lifelong lifelong;
    private @Nullable Pose nextStart;
    private @Nullable Arrival latest;
    private volatile boolean broken;
    private final History steps;
    /** A pose that was given and waits for a scan to be checked by. */
    private @Nullable Pose unchecked;

    private boolean startWasGiven;
    /** Whether scans may have passed the map by since its latest. */
    private boolean interrupted;
    /** The map that the run started from, until something is done to it. */
    private boolean untouched;

    public CurrentMap(RunContext runContext, SavedMap start) {
        this.runContext = runContext;
        view = start.view();
        history = start.history();
        steps = new History(start, runContext.preferences().options());
    }

    public History steps() {
        return steps;
    }

    public PoseCovariance covariance() {
        return covariance;
    }

    /** Has the map left as it is, refined perhaps, until something is done to it. */
    public void leaveAsItIs() {
        untouched = true;
    }

    boolean isUntouched() {
        return untouched;
    }

    /** What plug-ins work on. */
    public MapView view() {
        return view;
    }

    /** What users see: the same, unless a localiser gives the poses. */
    public MapView published() {
        LocatedPath located = path;
        return located == null ? view : located.view();
    }

    /** Of the latest scan. */
    Fix fix() {
        return fix;
    }

    /** What was known of the robot's place before the latest recording. */
    Fix startFix() {
        return startFix;
    }

    /** Whether the recogniser and back-end rest, because the map is fixed and a localiser finds the robot in it. */
    boolean isFixedByLocalizer() {
        return path != null;
    }

    void located(Fix next) {
        path = Objects.requireNonNull(path).with(view, next);
        fix = next;
    }

    void locatedByGraph() {
        fix = covariance.of(view);
    }

    /** Changes what finds the robot while localising. True if the graph's workers have to start afresh. */
    synchronized boolean localiseBy(boolean localizer) {
        Localisation current = localisation;
        if (current == null || localizer == isFixedByLocalizer()) {
            return false;
        }
        if (localizer) {
            path = LocatedPath.from(view);
            return false;
        }
        view = Localisation.fixed(
                published().toBuilder()
                        .reserve(view.nodeLimit(), view.constraintLimit())
                        .build(),
                current.map().view());
        carryOn();
        path = null;
        covariance.reset();
        return true;
    }

    public synchronized SavedMap map() {
        Localisation current = localisation;
        return current == null ? new SavedMap(view, history, steps.steps()) : current.map();
    }

    public Mode mode() {
        return localisation == null ? Mode.MAP : Mode.LOCALIZE;
    }

    /** Whether the localiser says so or, without one, the robot's keyframe is connected to the map's first. */
    public boolean isLocated() {
        return path == null ? isLocated(view) : fix.located();
    }

    static boolean isLocated(MapView now) {
        return now.scanCount() > 0 && Links.connected(now, Links.latestKeyframe(now), Links.origin(now));
    }

    void commit(MapView next) {
        untouched = false;
        view = next;
    }

    /** A copy for a shadow, which carries on the same recording. */
    public CurrentMap fork(RunContext shadowContext) {
        CurrentMap copy = new CurrentMap(shadowContext, new SavedMap(view, List.of()));
        copy.latest = latest;
        copy.nextStart = nextStart;
        copy.broken = broken;
        Localisation current = localisation;
        copy.localisation = current == null ? null : new Localisation(current);
        copy.path = path;
        copy.fix = fix;
        copy.startFix = startFix;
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

    /** Notes what {@link #record} has changed as a step. */
    synchronized void noteLineup() {
        if (localisation == null) {
            Lineup now = Lineup.of(history, runContext.preferences().options());
            untouched &= steps.lineup().swappedIn(now).stream()
                    .noneMatch(role -> role == Role.BACKEND || role == Role.REFINER);
            steps.serve(now, view, runContext.isClocked());
        }
    }

    /** Takes over the map that an undo has made. */
    synchronized void adopt(Remapped other) {
        commit(other.map().view());
        history = other.map().history();
        steps.replace(other.map().steps(), true);
        steps.add(HistoryStep.Kind.UNDO, other.text(), null, view);
        other.covariance().copyInto(covariance);
        lifelong = null;
        if (!other.continues()) {
            interrupted = true;
            startAnew(null);
        }
    }

    /** Takes a pose that someone gave. A localiser checks those itself; otherwise the next scan does. */
    void give(Pose pose) {
        if (localisation == null && view.floorPlan().isEmpty() && view.scanCount() > 0) {
            unchecked = pose;
        } else {
            accept(pose);
        }
    }

    void accept(Pose pose) {
        startAnew(pose);
        startWasGiven = true;
    }

    void checkGivenPose(Function<MapView, Scan> nextScan) {
        Pose given = unchecked;
        if (given != null) {
            PoseCheck check = PoseCheck.of(view, nextScan.apply(view), given, false);
            unchecked = null;
            check.objection().ifPresentOrElse(runContext.log()::warn, () -> accept(check.pose()));
        }
    }

    /** Makes the next scan start a recording, at a known pose or else wherever the recogniser finds it. */
    void startAnew(@Nullable Pose pose) {
        unchecked = null;
        startWasGiven = false;
        nextStart = pose;
        startFix = pose == null ? Fix.NONE : claim(pose);
        broken = true;
    }

    /** Has the localiser try this place first, at the start of a run. */
    void tryFirst(Pose pose) {
        startFix = new Fix(false, List.of(new Fix.Hypothesis(pose, ONE_STEP, 1)));
    }

    /** A place that someone says the robot is at. */
    static Fix claim(Pose pose) {
        return new Fix(false, List.of(new Fix.Hypothesis(pose, ROUGHLY, 1)));
    }

    /** Makes the next scan start a recording where the robot is, if that is known. */
    private void carryOn() {
        if (latest != null && !broken) {
            Pose pose = isLocated() ? latestPose() : null;
            startAnew(pose);
            startFix = pose == null ? Fix.NONE : new Fix(true, List.of(new Fix.Hypothesis(pose, ONE_STEP, 1)));
        }
        broken = true;
    }

    /** Switches between the map and a working copy of it. The robot keeps its place if it had one. */
    synchronized void switchTo(Mode mode) {
        Optional.ofNullable(unchecked).ifPresentOrElse(this::startAnew, this::carryOn);
        adopt(map(), mode);
    }

    synchronized void replace(SavedMap other, Mode mode, @Nullable Pose pose) {
        adopt(other, mode);
        startAnew(pose);
    }

    private void adopt(SavedMap kept, Mode mode) {
        Localisation next = mode == Mode.LOCALIZE ? new Localisation(kept) : null;
        view = next == null ? kept.view() : next.freshWorkingCopy();
        history = kept.history();
        steps.replace(kept.steps(), false);
        untouched = next == null;
        interrupted = true;
        localisation = next;
        path = next == null ? null : LocatedPath.from(view);
        fix = Fix.NONE;
        covariance.reset();
        lifelong = null;
    }

    /** Whether the robot may be elsewhere than at the map's latest scan. */
    public boolean awaitsRecording() {
        return broken;
    }

    boolean continuesWith(Arrival arrival) {
        return !broken
                && (latest == null
                        ? arrival.origin().continuesMap()
                        : latest.origin().number() == arrival.origin().number());
    }

    void tracked(Arrival arrival, MapView next) {
        untouched = false;
        view = next;
        latest = arrival;
    }

    /** Makes a keyframe of a recording's first scan, tied to the map only if its place there is known. */
    void startRecording(Arrival arrival, BiFunction<MapView, Scan, Scan> filters) {
        boolean sameRobot =
                !broken && latest != null && latest.pace() == Arrival.Pace.LIVE && arrival.pace() == Arrival.Pace.LIVE;
        Pose pose = !sameRobot ? nextStart : path == null || fix.located() ? latestPose() : null;
        if (!broken && latest != null) {
            startFix = pose == null ? Fix.NONE : claim(pose);
        }
        MapView before = localisation == null ? view : renewed(localisation);
        Scan raw =
                arrival.scan().numbered(before.scanCount(), before.recordings().size());
        Scan first = filters.apply(before, raw);
        MapView after = FilterChain.keeping(
                before.startRecording(arrival.origin().source(), first, pose == null ? Joining.beside(before) : pose),
                raw);
        // In a floor plan the localiser checks a claim before anything is tied to it.
        boolean checked = path != null
                || (localisation == null
                        && before.floorPlan().isPresent()
                        && !sameRobot
                        && !runContext.preferences().chosen(Role.LOCALIZER).equals(Role.NONE));
        if (pose != null && before.nodeCount() > 0 && !checked) {
            int anchor = sameRobot && localisation == null
                    ? Links.latestKeyframe(before)
                    : Links.nearestKeyframe(before, pose);
            Proposal.Builder tie = Proposal.on(after);
            tie.addConstraint(
                    Constraint.Kind.PRIOR,
                    new Measurement.RelativePose(
                            anchor,
                            before.nodeLimit(),
                            before.estimate(anchor).between(pose),
                            ROUGHLY.toInformation()));
            after = after.apply(tie.build(), Catalogue.MAPPER);
        }
        PluginInfo sensor = arrival.origin().sensor();
        Map<String, String> options = runContext.preferences().optionsOf(sensor.id());
        record(List.of(new Provenance(first.index(), Role.SENSOR.id(), sensor.id(), sensor.version(), options)));
        if (localisation == null) {
            noteStart(arrival, before, pose);
        }
        nextStart = null;
        startWasGiven = false;
        broken = false;
        tracked(arrival, after);
    }

    /** A pose that is given on the way cuts a source's recording in two, and that is one step. */
    private synchronized void noteStart(Arrival arrival, MapView before, @Nullable Pose pose) {
        boolean given = startWasGiven && pose != null;
        if (startWasGiven && pose != null) {
            steps.add(
                    HistoryStep.Kind.POSE,
                    String.format(Locale.ROOT, "x %.2f, y %.2f, heading %.2f", pose.x(), pose.y(), pose.theta()),
                    pose,
                    before);
        }
        boolean sameSource = latest == null
                ? arrival.origin().continuesMap()
                : latest.origin().number() == arrival.origin().number();
        if (!given || !sameSource || before.scanCount() == 0 || interrupted) {
            Pose tied = given || pose == null || before.scanCount() == 0
                    ? null
                    : before.scanPose(before.scanCount() - 1).between(pose);
            steps.add(HistoryStep.Kind.RECORDING, arrival.origin().source(), tied, before);
        }
        interrupted = false;
    }

    /** Prunes, when localising or mapping for life. True if the robot was just given up for lost. */
    boolean tidy() {
        Localisation current = localisation;
        if (current != null) {
            Localisation.Pruned pruned = path != null
                    ? new Localisation.Pruned(current.prune(view), false)
                    : current.prune(view, runContext.options().lostAfterMetres());
            if (pruned.justLost()) {
                covariance.reset();
            }
            view = pruned.view();
            int ownScans = view.scanCount() - current.map().view().scanCount();
            if (runContext.isClocked() && ownScans > SCANS_PER_WORKING_COPY) {
                carryOn();
            }
            return pruned.justLost();
        }
        int kept = runContext.isClocked() ? runContext.options().undoScans() : 0;
        lifelong = !runContext.options().lifelong() ? null : lifelong == null ? new Lifelong(view, kept) : lifelong;
        view = lifelong == null ? view : lifelong.prune(view, kept);
        return false;
    }

    private MapView renewed(Localisation current) {
        if (!runContext.isClocked()) {
            return view;
        }
        MapView fresh = current.freshWorkingCopy();
        covariance.reset();
        path = path == null ? null : LocatedPath.from(fresh);
        return path == null ? Localisation.fixed(fresh, fresh) : fresh;
    }

    private Pose latestPose() {
        return published().scanPose(view.scanCount() - 1);
    }
}
