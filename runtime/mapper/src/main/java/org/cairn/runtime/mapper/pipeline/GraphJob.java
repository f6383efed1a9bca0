package org.cairn.runtime.mapper.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Places;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.guard.Fitness;
import org.cairn.runtime.mapper.guard.Sanity;
import org.cairn.runtime.mapper.workers.ActiveWorkers;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerHandle;
import org.jspecify.annotations.Nullable;

/** One turn of the back-end and then the recogniser on one view, beside tracking. */
final class GraphJob {
    /** A proposal that has passed the checks on the job's own view. */
    record Checked(Proposal proposal, String author) {}

    private final RunContext runContext;
    private final @Nullable WorkerHandle<Backend> backend;
    private final @Nullable WorkerHandle<Places> places;
    private final List<Integer> keyframes;
    private final CompletableFuture<List<Checked>> outcome;

    /**
     * Starts the job.
     *
     * @param solved the view that this back-end saw last, or null if it has seen this graph
     */
    GraphJob(
            RunContext runContext,
            ActiveWorkers workers,
            MapView view,
            @Nullable MapView solved,
            List<Integer> keyframes) {
        this.runContext = runContext;
        this.keyframes = keyframes;
        backend = workers.backend();
        places = workers.places();
        List<WorkerHandle<?>> held = Stream.<WorkerHandle<?>>of(backend, places)
                .filter(Objects::nonNull)
                .toList();
        held.forEach(WorkerHandle::hold);
        outcome = runContext.watchdog().submit(() -> {
            try {
                return run(view, solved);
            } finally {
                held.forEach(WorkerHandle::release);
            }
        });
    }

    /** Fails with a {@link PluginFailure} if a plug-in does. */
    CompletableFuture<List<Checked>> outcome() {
        return outcome;
    }

    List<Integer> keyframes() {
        return keyframes;
    }

    /** The view after a back-end's proposal, unless that is nonsense. Call it within the back-end's guard. */
    static MapView checked(WorkerHandle<Backend> backend, MapView view, Proposal proposal) {
        Installed plugin = backend.plugin();
        boolean byChi2 = ((BackendPlugin) plugin.plugin()).minimisesChi2();
        return Sanity.estimated(plugin, byChi2, view, view.apply(proposal, plugin.id()));
    }

    private List<Checked> run(MapView start, @Nullable MapView solved) {
        double deadline = runContext.options().backgroundDeadlineSeconds();
        List<Checked> proposals = new ArrayList<>();
        WorkerHandle<Backend> solver = backend;
        MapView view = solver == null || solved == null
                ? start
                : solver.call(deadline, worker -> {
                    Fitness.requireFeatures(solver.plugin(), solved, start);
                    Proposal proposal = worker.update(start);
                    proposals.add(new Checked(proposal, solver.plugin().id()));
                    return checked(solver, start, proposal);
                });
        if (places != null) {
            Installed recogniser = places.plugin();
            places.context().takeMarginalsFrom(backend);
            try {
                for (int keyframe : keyframes) {
                    proposals.add(places.call(deadline, worker -> {
                        Proposal proposal = view.hasNode(keyframe) ? worker.recognise(view, keyframe) : Proposal.NONE;
                        Sanity.estimated(recogniser, true, view, view.apply(proposal, recogniser.id()));
                        return new Checked(proposal, recogniser.id());
                    }));
                }
            } finally {
                places.context().takeMarginalsFrom(null);
            }
        }
        return proposals;
    }
}
