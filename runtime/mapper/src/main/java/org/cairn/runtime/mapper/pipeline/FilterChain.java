package org.cairn.runtime.mapper.pipeline;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Placement;
import org.cairn.api.plugin.Correction;
import org.cairn.api.plugin.Filter;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Checkpoint;
import org.cairn.runtime.mapper.guard.Sanity;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerHandle;

/** Passes scans through the filters in service, and checks what each returns. */
record FilterChain(RunContext runContext, List<WorkerHandle<Filter>> filters) {
    Scan correct(MapView view, Scan raw) {
        return pass(raw, (filter, scan) -> filter.correct(view, scan));
    }

    /**
     * The map with its scans from {@code firstScan} on filtered anew. A match finds the scanner in the middle of its
     * sweep whatever mount and motion it assumed, so that pose stays and the base moves.
     */
    MapView revised(MapView view, int firstScan) {
        MapBuilder map = view.toBuilder();
        for (int index = firstScan; index < view.scanCount(); index++) {
            Scan old = view.scan(index);
            Scan raw = view.rawScan(index);
            Scan revised = old.beamCount() == 0 ? old : pass(raw, (filter, scan) -> filter.revise(view, scan));
            if (!revised.equals(old)) {
                Placement placement = view.placement(index);
                Pose offset = placement
                        .offset()
                        .compose(Checkpoint.scannerOf(old))
                        .compose(Checkpoint.scannerOf(revised).inverse());
                map.put(revised, new Placement(placement.keyframe(), offset)).putRaw(raw);
            }
        }
        return map.build();
    }

    /** Reports what the filters answer, and gives {@code concerned} each scan to track again from. */
    void ask(Function<Filter, List<Correction>> question, IntConsumer concerned) {
        for (WorkerHandle<Filter> handle : filters) {
            for (Correction correction : handle.call(
                    runContext.options().trackDeadlineSeconds(), filter -> List.copyOf(question.apply(filter)))) {
                runContext.log().corrected(handle.plugin().id(), correction);
                if (correction.retrack()) {
                    concerned.accept(correction.firstScan());
                }
            }
        }
    }

    /** The map, which has the filtered scan, with the raw one too. */
    static MapView keeping(MapView view, Scan raw) {
        return raw.equals(view.scan(raw.index()))
                ? view
                : view.toBuilder().putRaw(raw).build();
    }

    private Scan pass(Scan raw, BiFunction<Filter, Scan, Scan> step) {
        Scan scan = raw;
        for (WorkerHandle<Filter> handle : filters) {
            Scan given = scan;
            scan = handle.call(runContext.options().trackDeadlineSeconds(), filter -> {
                Scan result = step.apply(filter, given);
                return result.equals(given) ? given : Sanity.filtered(handle.plugin(), given, result);
            });
        }
        return scan;
    }
}
