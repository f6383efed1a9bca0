package org.cairn.runtime.mapper.pipeline;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Future;
import org.cairn.api.map.Changes;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.casting.Cast;
import org.cairn.runtime.mapper.casting.Casting;
import org.cairn.runtime.mapper.casting.Seat;
import org.cairn.runtime.mapper.casting.Stage;
import org.cairn.runtime.mapper.graph.Joining;
import org.cairn.runtime.mapper.graph.Links;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one {@link GraphJob} going beside tracking, and commits what it proposes: at fixed scan counts in a batch run,
 * which makes that repeatable, and as soon as it is done in a clocked one.
 */
final class GraphWork {
    /** So that the closures of a long backlog reach the back-end, and narrow the search, before the rest is tried. */
    private static final int KEYFRAMES_PER_JOB = 16;

    /** A replay that is not paced may run this many commits ahead of the job. */
    private static final int MOST_COMMITS_AHEAD = 3;

    private final Stage stage;
    private final Atlas atlas;
    private final Casting casting;
    private final Runnable wake;
    private final Deque<Integer> unexamined = new ArrayDeque<>();
    private int nodesSeen;
    private MapView solved = MapView.EMPTY;
    private WeakReference<Seat<Backend>> solvedBy = new WeakReference<>(null);
    private @Nullable GraphJob job;
    private boolean jobIsVoid;
    private int scansSinceTurn;

    GraphWork(Stage stage, Atlas atlas, Casting casting, Runnable wake) {
        this.stage = stage;
        this.atlas = atlas;
        this.casting = casting;
        this.wake = wake;
        nodesSeen = atlas.view().nodeLimit();
    }

    void scanTracked() {
        scansSinceTurn++;
    }

    /** Has the recogniser look at the keyframes from this id on. */
    void examineFrom(int node) {
        nodesSeen = node;
    }

    /** Voids the job under way, because the map has changed in a way that rebasing cannot follow. */
    void restart() {
        jobIsVoid = job != null;
        nodesSeen = Math.max(0, Math.min(nodesSeen, atlas.view().nodeLimit() - 1));
    }

    boolean isFarBehind() {
        return job != null
                && scansSinceTurn >= MOST_COMMITS_AHEAD * stage.options().commitEveryScans();
    }

    /** Commits and starts a job if it is time to. */
    void attend() {
        boolean due = stage.isClocked()
                ? job == null || job.outcome().isDone()
                : scansSinceTurn >= stage.options().commitEveryScans();
        if (due) {
            turn();
        }
    }

    /** Waits for the job under way and starts the next. False if there is nothing left to do. */
    boolean turn() {
        scansSinceTurn = 0;
        drain();
        job = launch();
        return job != null;
    }

    /** Waits for the job under way, and starts no other. */
    void drain() {
        GraphJob finished = job;
        job = null;
        if (finished != null) {
            collect(finished);
        }
    }

    /** Commits a proposal, moving into place any recording that it joins to the map. */
    void commit(Proposal proposal, String author) {
        MapView before = atlas.view();
        Joining joining = Joining.after(before.apply(proposal, author), before.constraintLimit());
        atlas.commit(joining.view());
        if (!joining.moved().isEmpty()) {
            int keyframe = joining.moved().nextSetBit(0);
            stage.ledger()
                    .inform("found where keyframes " + keyframe + " to "
                            + (joining.moved().length() - 1) + " lie in the map");
            unexamined.removeIf(joining.moved()::get);
            joining.moved().stream().filter(node -> node < nodesSeen).forEach(unexamined::add);
        }
    }

    private void collect(GraphJob finished) {
        boolean wasVoid = jobIsVoid;
        jobIsVoid = false;
        try {
            List<GraphJob.Checked> proposals = Watchdog.await(finished.outcome());
            if (!wasVoid) {
                proposals.forEach(checked -> commit(checked.proposal(), checked.author()));
                tidy();
                return;
            }
        } catch (PluginFailure failure) {
            casting.quarantine(failure);
            wake.run();
        }
        solvedBy.clear();
        for (int i = finished.keyframes().size() - 1; i >= 0; i--) {
            unexamined.addFirst(finished.keyframes().get(i));
        }
    }

    private void tidy() {
        if (atlas.tidy()) {
            stage.ledger()
                    .warn("lost at scan " + stage.ledger().used() + ": the map has not been recognised for "
                            + stage.options().lostAfterMetres() + " m, so all of it is being searched");
            casting.reopen(EnumSet.of(Role.PLACES));
            wake.run();
        }
    }

    private @Nullable GraphJob launch() {
        MapView view = atlas.view();
        Cast cast = casting.cast();
        boolean grew = nodesSeen < view.nodeLimit();
        for (; nodesSeen < view.nodeLimit(); nodesSeen++) {
            unexamined.add(nodesSeen);
        }
        if (cast.isEmptyOnPurpose(Role.PLACES)) {
            unexamined.clear();
        }
        List<Integer> keyframes = new ArrayList<>();
        while (cast.places() != null && keyframes.size() < KEYFRAMES_PER_JOB && !unexamined.isEmpty()) {
            int node = unexamined.remove();
            if (Links.hasScan(view, node)) {
                keyframes.add(node);
            }
        }
        MapView unsolved = takeUnsolved(cast.backend(), view);
        if (unsolved == null && keyframes.isEmpty() && !grew) {
            return null;
        }
        GraphJob started = new GraphJob(stage, cast, view, unsolved, keyframes);
        if (stage.isClocked()) {
            Future<?> unused = started.outcome().whenComplete((proposals, failure) -> wake.run());
        }
        return started;
    }

    /** The view that was solved last, if the back-end has not seen the graph of this one. */
    private @Nullable MapView takeUnsolved(@Nullable Seat<Backend> backend, MapView view) {
        if (backend == null || view.scanCount() == 0) {
            return null;
        }
        MapView before = solved;
        Changes changes = view.since(before);
        if (backend.equals(solvedBy.get()) && changes.nodes().length == 0 && changes.constraints().length == 0) {
            return null;
        }
        solved = view;
        solvedBy = new WeakReference<>(backend);
        return before;
    }
}
