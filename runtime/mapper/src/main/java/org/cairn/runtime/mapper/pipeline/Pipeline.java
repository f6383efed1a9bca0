package org.cairn.runtime.mapper.pipeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.Refiner;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.HistoryStep;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.exploration.Exploration;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.guard.Sanity;
import org.cairn.runtime.mapper.input.Arrival;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerHandle;
import org.cairn.runtime.mapper.workers.WorkerSupervisor;
import org.jspecify.annotations.Nullable;

/** Takes scans into the map. It belongs to the tracking thread. */
public final class Pipeline implements WorkerSupervisor.Host {
    /** A newcomer rehearses on between one and two times this many scans. */
    private static final int REHEARSAL_SCANS = 15;

    /** Plug-ins that keep answering each other's last proposals get this many turns more than the keyframes need. */
    private static final int SPARE_TURNS = 20;

    private final RunContext runContext;
    private final CurrentMap currentMap;
    private final WorkerSupervisor supervisor;
    private final Tracking tracking;
    private final GraphWork graph;
    private final Locating locating;
    private final Exploration exploration;
    private final Runnable wake;
    private final Deque<MapView> recentViews = new ArrayDeque<>();
    private List<Provenance> served = List.of();
    private int filteredSource = -1;
    private volatile BooleanSupplier heldBack = () -> false;
    /** The scan in hand is in the map already, and lacks only its fix. */
    private boolean unlocated;

    /** {@code fallsBack} is as for {@link WorkerSupervisor}, and {@code wake} has {@link #attend} called soon. */
    Pipeline(RunContext runContext, CurrentMap currentMap, boolean fallsBack, Runnable wake) {
        this.runContext = runContext;
        this.currentMap = currentMap;
        this.wake = wake;
        supervisor = new WorkerSupervisor(runContext, this, fallsBack);
        exploration = new Exploration(runContext, supervisor);
        tracking = new Tracking(runContext, currentMap, supervisor.workers());
        graph = new GraphWork(runContext, currentMap, supervisor, wake);
        locating = new Locating(runContext, currentMap, supervisor.workers(), graph);
    }

    /** Gives a scan its pose, or returns false if it has to wait. After a {@link PluginFailure} it gets the same scan again. */
    boolean track(Arrival arrival) {
        if (arrival.pace() == Arrival.Pace.ON_DEMAND && heldBack.getAsBoolean()) {
            return false;
        }
        if (locating.isWaiting() || (!unlocated && !append(arrival))) {
            return false;
        }
        unlocated = true;
        locating.locate();
        unlocated = false;
        RunListener.Tracked event = new RunListener.Tracked(
                currentMap.published(), currentMap.fix(), System.nanoTime() - arrival.dueNanos());
        runContext.log().tracked(event);
        exploration.tracked(event);
        graph.scanTracked();
        return true;
    }

    private boolean append(Arrival arrival) {

        if (currentMap.localiseBy(locating.wantsLocalizer(arrival))) {
            restart(Role.WITH_WORKERS);
        }
        WorkerHandle<Frontend> frontend = supervisor.workers().frontend();
        if (!hasFiltersFor(arrival.origin())) {
            return false;
        }
        tracking.checkGivenPose(arrival);
        if (!currentMap.continuesWith(arrival)) {
            tracking.startRecording(arrival);
            restart(
                    currentMap.mode() == Mode.MAP || currentMap.isFixedByLocalizer()
                            ? EnumSet.of(Role.FRONTEND, Role.EXPLORER)
                            : Role.WITH_WORKERS);

        } else if (frontend == null
                || (arrival.pace() == Arrival.Pace.ON_DEMAND && runContext.isClocked() && graph.isFarBehind())) {
            return false;
        } else {
            MapView view = currentMap.view();
            tracking.track(frontend, arrival);
            keepForRehearsal(view);
        }

        return true;
    }

    /** Between two scans: swaps what is ready to be swapped, and commits what the back-end and recogniser found. */
    void attend(boolean patiently) {
        supervisor.attend(patiently);
        if (tracking.learn()) {
            restart(Role.WITH_WORKERS);
            supervisor.attend(patiently);
        }
        graph.attend();
        supervisor.attend(patiently);
    }

    /** Examines the last keyframes, solves and refines. After a {@link PluginFailure} it can be called again. */
    void finish() {
        if (tracking.conclude()) {
            restart(Role.WITH_WORKERS);
        }
        if (currentMap.isFixedByLocalizer() || currentMap.isUntouched()) {
            graph.drain();
            return;
        }
        int turns = SPARE_TURNS + currentMap.view().nodeCount();
        do {
            supervisor.attend(true);
        } while ((graph.turn() || !supervisor.isSettled()) && turns-- > 0);
        graph.drain();
        double deadline = runContext.options().finishDeadlineSeconds();
        MapView tracked = currentMap.view();
        WorkerHandle<Backend> backend = supervisor.workers().backend();
        if (backend != null && tracked.scanCount() > 0) {
            currentMap.commit(backend.call(
                    deadline,
                    worker -> GraphJob.checked(
                            backend,
                            tracked,
                            worker.solve(tracked, OptionalInt.empty()).proposal())));
        }
        if (currentMap.mode() == Mode.MAP) {
            tracking.revise();
        }
        MapView solved = currentMap.view();
        WorkerHandle<Refiner> refiner = supervisor.workers().refiner();
        if (refiner != null && solved.scanCount() > 0 && currentMap.mode() == Mode.MAP) {
            Installed plugin = refiner.plugin();
            currentMap.commit(refiner.call(
                    deadline,
                    worker ->
                            Sanity.estimated(plugin, false, solved, solved.apply(worker.refine(solved), plugin.id()))));
        }
    }

    public Exploration exploration() {
        return exploration;
    }

    public WorkerSupervisor supervisor() {
        return supervisor;
    }

    /** Has the recogniser look at the keyframes from this id on, as for a map that is being merged. */
    public void examineFrom(int node) {
        graph.examineFrom(node);
    }

    /** Commits what an operator wants. */
    public void overrule(Proposal proposal, String text) {
        MapView before = currentMap.view();
        graph.commit(proposal, Constraint.OPERATOR);
        currentMap.steps().add(HistoryStep.Kind.LOOP, text, null, before);
        tracking.keepWhatIsDone();
        graph.restart();
    }

    public void switchTo(Mode mode) {
        if (mode != currentMap.mode()) {
            currentMap.switchTo(mode);
            tracking.keepWhatIsDone();
            tracking.chainChanged();
            restart(Role.WITH_WORKERS);
            supervisor.reopen(EnumSet.of(Role.LOCALIZER));
        }
    }

    public void replaceMap(SavedMap map, Mode mode, @Nullable Pose pose) {
        graph.drain();
        currentMap.replace(map, mode, pose);
        supervisor.reopen(EnumSet.of(Role.FILTERS, Role.LOCALIZER));
        tracking.keepWhatIsDone();
        tracking.chainChanged();
        restart(Role.WITH_WORKERS);
        graph.examineFrom(currentMap.view().nodeLimit());
    }

    /** The next scan starts a recording at this pose, or else wherever it is found. */
    public void startAt(@Nullable Pose pose) {
        currentMap.startAnew(pose);
    }

    /** The same for a pose that someone gave, which the next scan checks unless that has been {@code checked}. */
    public void give(Pose pose, boolean checked) {
        if (checked) {
            currentMap.accept(pose);
        } else {
            currentMap.give(pose);
        }
    }

    /** Has a recording that is read as fast as possible wait while this holds, so that a replay can catch up. Thread-safe. */
    public void holdBack(BooleanSupplier condition) {
        heldBack = condition;
        wake.run();
    }

    /** Takes over a map for which new workers are about to be put in service. */
    public void adopt(Remapped other) {
        boolean renumbered = other.map().view().scanCount() != currentMap.view().scanCount();
        currentMap.adopt(other);
        if (currentMap.view().scanCount() > 0) {
            currentMap.locatedByGraph();
        }
        runContext.log().remapped(currentMap.view(), currentMap.fix());
        graph.startOver(other.firstUnexamined());
        recentViews.clear();
        tracking.keepWhatIsDone();
        if (renumbered) {
            tracking.chainChanged();
            supervisor.reopen(EnumSet.of(Role.FILTERS));
        }
    }

    public int firstUnexamined() {
        return graph.firstUnexamined();
    }

    /** Says what the latest scan looked like before filters that ran elsewhere. */
    public void keepRaw(Scan raw) {
        MapView view = currentMap.view();
        currentMap.commit(FilterChain.keeping(
                view, raw.numbered(view.scanCount() - 1, view.recordings().size() - 1)));
    }

    /** Says that the map's scans have passed other filters than this pipeline's. */
    public void filtersDiffer() {
        tracking.chainChanged();
    }

    /** Has the localiser try this place first. */
    public void tryFirst(Pose pose) {
        currentMap.tryFirst(pose);
    }

    @Override
    public MapView view() {
        return currentMap.view();
    }

    @Override
    public @Nullable MapView rehearsal() {
        return recentViews.peekFirst();
    }

    @Override
    public void wake() {
        wake.run();
    }

    @Override
    public void workersChanged() {
        exploration.workersChanged();
        List<Provenance> before = served;
        served = supervisor.workers().provenance(0);
        for (Provenance role : served) {
            if (!before.isEmpty() && !before.contains(role)) {
                tracking.keepWhatIsDone();
                if (role.role().equals(Role.FILTERS.id())) {
                    tracking.chainChanged();
                }
            }
        }
        int scan = currentMap.view().scanCount();
        List<Provenance> serving = new ArrayList<>(supervisor.workers().provenance(scan));
        Map<String, String> options = new TreeMap<>(runContext.preferences().optionsOf(Catalogue.MAPPER));
        options.put("seed", Long.toString(runContext.seed()));
        serving.add(new Provenance(scan, Catalogue.MAPPER, Catalogue.MAPPER, "", options));
        currentMap.record(serving);
        currentMap.noteLineup();
    }

    /** What filters have learnt holds for one source, so the next waits for new ones. */
    private boolean hasFiltersFor(Arrival.Origin origin) {
        if (filteredSource >= 0 && filteredSource != origin.number()) {
            supervisor.reopen(EnumSet.of(Role.FILTERS));
            wake.run();
        }
        filteredSource = origin.number();
        return !supervisor.workers().lacksFilters();
    }

    private void restart(Set<Role> roles) {
        recentViews.clear();
        supervisor.reopen(roles);
        graph.restart();
    }

    private void keepForRehearsal(MapView view) {
        if (runContext.isClocked() && view.scanCount() % REHEARSAL_SCANS == 0) {
            recentViews.addLast(view);
            if (recentViews.size() > 2) {
                recentViews.removeFirst();
            }
        }
    }
}
