package org.cairn.runtime.mapper.run;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.workers.ActiveWorkers;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerContext;
import org.cairn.runtime.mapper.workers.WorkerHandle;

/** Solves copies of a map, so that a back-end which is slow to converge is not taken for one that bends the map. */
record Settling(RunContext runContext, ActiveWorkers workers) {
    private static final OptionalInt A_WHILE = OptionalInt.of(20);
    /** A back-end that has settled changes χ² by less than this share. */
    private static final double PROGRESS = 1e-5;

    /** Whether the back-end in service lowers χ² further each time that it is asked. */
    boolean isUnderWay(MapView view) {
        return inService()
                .map(backend -> {
                    MapView once = solve(backend, view, A_WHILE);
                    return once.chi2() < view.chi2()
                            && solve(backend, once, A_WHILE).chi2() < (1 - PROGRESS) * once.chi2();
                })
                .orElse(false);
    }

    /** What the back-end in service would make of the map at the end. */
    MapView byOwnBackend(MapView view) {
        return inService()
                .map(backend -> solve(backend, view, OptionalInt.empty()))
                .orElse(view);
    }

    MapView byDefaultBackend(MapView view) {
        return runContext.registry().versions(Role.BACKEND, Role.BACKEND.defaultPlugin()).stream()
                .findFirst()
                .map(backend -> solve(backend, view, OptionalInt.empty()))
                .orElse(view);
    }

    private Optional<Installed> inService() {
        return Optional.ofNullable(workers.backend())
                .map(WorkerHandle::plugin)
                .filter(backend -> ((BackendPlugin) backend.plugin()).minimisesChi2());
    }

    /** A worker of its own does it, and its failure leaves the map as it is. */
    private MapView solve(Installed backend, MapView view, OptionalInt iterations) {
        Map<String, String> options = runContext.preferences().optionsOf(backend.id());
        try {
            return Watchdog.await(runContext.watchdog().submit(() -> {
                WorkerHandle<Backend> handle = new WorkerHandle<>(
                        runContext,
                        backend,
                        options,
                        new WorkerContext(runContext, backend, options, workers.lineup()),
                        Backend.class);
                try {
                    return handle.call(runContext.options().backgroundDeadlineSeconds(), worker -> {
                        worker.catchUp(view);
                        return view.apply(worker.solve(view, iterations).proposal(), backend.id());
                    });
                } finally {
                    handle.retire();
                }
            }));
        } catch (PluginFailure | InputException failure) {
            return view;
        }
    }
}
