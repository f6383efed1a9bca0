package org.cairn.runtime.mapper.pipeline;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.cairn.api.map.Changes;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.graph.Joining;
import org.cairn.runtime.mapper.graph.Links;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.workers.ActiveWorkers;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerHandle;
import org.cairn.runtime.mapper.workers.WorkerSupervisor;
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

    private final RunContext runContext;
    private final CurrentMap currentMap;
    private final WorkerSupervisor supervisor;
    private final Runnable wake;
    private final Deque<Integer> unexamined = new ArrayDeque<>();
    private int nodesSeen;
    private MapView solved = MapView.EMPTY;
    private WeakReference<WorkerHandle<Backend>> solvedBy = new WeakReference<>(null);
    private @Nullable GraphJob job;
    private boolean jobIsVoid;
    private int scansSinceTurn;

    GraphWork(RunContext runContext, CurrentMap currentMap, WorkerSupervisor supervisor, Runnable wake) {
        this.runContext = runContext;
        this.currentMap = currentMap;
        this.supervisor = supervisor;
        this.wake = wake;
        nodesSeen = currentMap.view().nodeLimit();
    }

    void scanTracked() {
        scansSinceTurn++;
    }

    /** Has the recogniser look at the keyframes from this id on. */
    void examineFrom(int node) {
        unexamined.clear();
        nodesSeen = node;
    }

    /** Voids the job under way, because the map has changed in a way that rebasing cannot follow. */
    void restart() {
        jobIsVoid = job != null;
        nodesSeen = Math.max(0, Math.min(nodesSeen, currentMap.view().nodeLimit() - 1));
    }

    /** The first keyframe whose closures may still be to come. */
    int firstUnexamined() {
        return Stream.concat(unexamined.stream(), job == null ? Stream.empty() : job.keyframes().stream())
                .reduce(nodesSeen, Math::min);
    }

    /** Forgets the job under way and the backlog, which belong to a map that is gone. */
    void startOver(int firstUnexamined) {
        job = null;
        jobIsVoid = false;
        unexamined.clear();
        solvedBy.clear();
        nodesSeen = firstUnexamined;
    }

    boolean isFarBehind() {
        return job != null
                && scansSinceTurn >= MOST_COMMITS_AHEAD * runContext.options().commitEveryScans();
    }

    /** Commits and starts a job if it is time to. */
    void attend() {
        boolean due = runContext.isClocked()
                ? job == null || job.outcome().isDone()
                : scansSinceTurn >= runContext.options().commitEveryScans();
        if (due) {
            turn();
        }
    }

    /** Waits for the job under way and starts the next. False if there is nothing left to do. */
    boolean turn() {
        scansSinceTurn = 0;
        drain();
        job = currentMap.isUntouched() ? null : launch();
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
        MapView before = currentMap.view();
        Joining joining = Joining.after(before.apply(proposal, author), before.constraintLimit());
        currentMap.commit(joining.view());
        if (!joining.moved().isEmpty()) {
            int keyframe = joining.moved().nextSetBit(0);
            runContext
                    .log()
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
            if (!wasVoid && !currentMap.isFixedByLocalizer()) {
                proposals.forEach(checked -> commit(checked.proposal(), checked.author()));
                tidy();
                return;
            }
        } catch (PluginFailure failure) {
            supervisor.quarantine(failure);
            wake.run();
        }
        solvedBy.clear();
        for (int i = finished.keyframes().size() - 1; i >= 0; i--) {
            unexamined.addFirst(finished.keyframes().get(i));
        }
    }

    private void tidy() {
        if (currentMap.tidy()) {
            runContext
                    .log()
                    .warn("lost at scan " + runContext.log().used() + ": the map has not been recognised for "
                            + runContext.options().lostAfterMetres() + " m, so all of it is being searched");
            supervisor.reopen(EnumSet.of(Role.PLACES));
            wake.run();
        }
    }

    private @Nullable GraphJob launch() {
        MapView view = currentMap.view();
        if (currentMap.isFixedByLocalizer()) {
            nodesSeen = view.nodeLimit();
            unexamined.clear();
            return null;
        }
        ActiveWorkers workers = supervisor.workers();
        boolean grew = nodesSeen < view.nodeLimit();
        for (; nodesSeen < view.nodeLimit(); nodesSeen++) {
            unexamined.add(nodesSeen);
        }
        if (workers.isEmptyOnPurpose(Role.PLACES)) {
            unexamined.clear();
        }
        List<Integer> keyframes = new ArrayList<>();
        while (workers.places() != null && keyframes.size() < KEYFRAMES_PER_JOB && !unexamined.isEmpty()) {
            int node = unexamined.remove();
            if (Links.hasScan(view, node)) {
                keyframes.add(node);
            }
        }
        MapView unsolved = takeUnsolved(workers.backend(), view);
        if (unsolved == null && keyframes.isEmpty() && !grew) {
            return null;
        }
        GraphJob started = new GraphJob(runContext, workers, view, unsolved, keyframes);
        if (runContext.isClocked()) {
            Future<?> unused = started.outcome().whenComplete((proposals, failure) -> wake.run());
        }
        return started;
    }

    /** The view that was solved last, if the back-end has not seen the graph of this one. */
    private @Nullable MapView takeUnsolved(@Nullable WorkerHandle<Backend> backend, MapView view) {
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
