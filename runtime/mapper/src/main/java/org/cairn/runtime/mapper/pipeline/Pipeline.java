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
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.Refiner;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.casting.Casting;
import org.cairn.runtime.mapper.casting.Seat;
import org.cairn.runtime.mapper.casting.Stage;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.guard.Sanity;
import org.cairn.runtime.mapper.input.Arrival;
import org.jspecify.annotations.Nullable;

/** Takes scans into the map. It belongs to the tracking thread. */
public final class Pipeline implements Casting.Host {
    /** A newcomer rehearses on between one and two times this many scans. */
    private static final int REHEARSAL_SCANS = 15;

    /** Plug-ins that keep answering each other's last proposals get this many turns more than the keyframes need. */
    private static final int SPARE_TURNS = 20;

    private final Stage stage;
    private final Atlas atlas;
    private final Casting casting;
    private final GraphWork graph;
    private final Runnable wake;
    private final Deque<MapView> recentViews = new ArrayDeque<>();

    /** {@code fallsBack} is as for {@link Casting}, and {@code wake} has {@link #attend} called soon. */
    Pipeline(Stage stage, Atlas atlas, boolean fallsBack, Runnable wake) {
        this.stage = stage;
        this.atlas = atlas;
        this.wake = wake;
        casting = new Casting(stage, this, fallsBack);
        graph = new GraphWork(stage, atlas, casting, wake);
    }

    /** Gives a scan its pose, or returns false if it has to wait. A {@link PluginFailure} leaves the map as it was. */
    boolean track(Arrival arrival) {
        Seat<Frontend> frontend = casting.cast().frontend();
        if (!atlas.continuesWith(arrival)) {
            atlas.startRecording(arrival);
            restart(atlas.mode() == Mode.MAP ? EnumSet.of(Role.FRONTEND) : Role.WITH_WORKERS);

        } else if (frontend == null
                || (arrival.pace() == Arrival.Pace.ON_DEMAND && stage.isClocked() && graph.isFarBehind())) {
            return false;
        } else {
            MapView view = atlas.view();
            Scan scan = Deskew.completed(
                    arrival.scan().numbered(view.scanCount(), view.recordings().size() - 1), view);
            atlas.tracked(arrival, frontend.call(stage.options().trackDeadlineSeconds(), worker -> {
                Proposal proposal = worker.track(view, scan);
                return Sanity.tracked(
                        frontend.plugin(),
                        view.append(scan, proposal, frontend.plugin().id()));
            }));
            keepForRehearsal(view);
        }
        stage.ledger().tracked(new RunListener.Tracked(atlas.view(), System.nanoTime() - arrival.dueNanos()));
        graph.scanTracked();
        return true;
    }

    /** Between two scans: swaps what is ready to be swapped, and commits what the back-end and recogniser found. */
    void attend(boolean patiently) {
        casting.attend(patiently);
        graph.attend();
        casting.attend(patiently);
    }

    /** Examines the last keyframes, solves and refines. After a {@link PluginFailure} it can be called again. */
    void finish() {
        int turns = SPARE_TURNS + atlas.view().nodeCount();
        do {
            casting.attend(true);
        } while ((graph.turn() || !casting.isSettled()) && turns-- > 0);
        graph.drain();
        double deadline = stage.options().finishDeadlineSeconds();
        MapView tracked = atlas.view();
        Seat<Backend> backend = casting.cast().backend();
        if (backend != null && tracked.scanCount() > 0) {
            atlas.commit(backend.call(
                    deadline,
                    worker -> GraphJob.checked(
                            backend,
                            tracked,
                            worker.solve(tracked, OptionalInt.empty()).proposal())));
        }
        if (atlas.mode() == Mode.MAP) {
            atlas.commit(Deskew.inHindsight(atlas.view()));
        }
        MapView solved = atlas.view();
        Seat<Refiner> refiner = casting.cast().refiner();
        if (refiner != null && solved.scanCount() > 0 && atlas.mode() == Mode.MAP) {
            Installed plugin = refiner.plugin();
            atlas.commit(refiner.call(
                    deadline,
                    worker ->
                            Sanity.estimated(plugin, false, solved, solved.apply(worker.refine(solved), plugin.id()))));
        }
    }

    public Casting casting() {
        return casting;
    }

    /** Has the recogniser look at the keyframes from this id on, as for a map that is being merged. */
    public void examineFrom(int node) {
        graph.examineFrom(node);
    }

    /** Commits what an operator wants. */
    public void overrule(Proposal proposal) {
        graph.commit(proposal, Constraint.OPERATOR);
        graph.restart();
    }

    public void switchTo(Mode mode) {
        if (mode != atlas.mode()) {
            atlas.switchTo(mode);
            restart(Role.WITH_WORKERS);
        }
    }

    /** The next scan starts a recording at this pose. */
    public void startAt(Pose pose) {
        atlas.startAnew(pose);
    }

    @Override
    public MapView view() {
        return atlas.view();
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
    public void castChanged() {
        int scan = atlas.view().scanCount();
        List<Provenance> serving = new ArrayList<>(casting.cast().provenance(scan));
        Map<String, String> options = new TreeMap<>(stage.preferences().optionsOf(Catalogue.MAPPER));
        options.put("seed", Long.toString(stage.seed()));
        serving.add(new Provenance(scan, Catalogue.MAPPER, Catalogue.MAPPER, "", options));
        atlas.record(serving);
    }

    private void restart(Set<Role> roles) {
        recentViews.clear();
        casting.reopen(roles);
        graph.restart();
    }

    private void keepForRehearsal(MapView view) {
        if (stage.isClocked() && view.scanCount() % REHEARSAL_SCANS == 0) {
            recentViews.addLast(view);
            if (recentViews.size() > 2) {
                recentViews.removeFirst();
            }
        }
    }
}
