package org.cairn.runtime.mapper.run;

import java.util.Map;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.mapper.input.Inbox;
import org.cairn.runtime.mapper.input.Sources;
import org.cairn.runtime.mapper.pipeline.CurrentMap;
import org.cairn.runtime.mapper.pipeline.TrackingLoop;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.RunLog;
import org.jspecify.annotations.Nullable;

/** Reads a run's {@link Status} off its parts, from any thread. */
record Gauges(
        RunContext runContext,
        Inbox inbox,
        CurrentMap currentMap,
        TrackingLoop loop,
        Sources sources,
        long startNanos) {
    Status read(@Nullable Shadow trial) {
        RunLog log = runContext.log();
        MapView map = currentMap.map().view();
        int waiting = inbox.waiting();
        long used = log.used();
        Map<String, Long> dropped = log.drops();
        return new Status(
                currentMap.mode(),
                state(waiting),
                currentMap.isLocated(),
                used
                        + waiting
                        + dropped.values().stream().mapToLong(Long::longValue).sum(),
                used,
                dropped,
                waiting,
                (int) map.nodes().stream()
                        .filter(node -> node.kind() == Node.Kind.KEYFRAME)
                        .count(),
                (int) map.constraints().stream()
                        .filter(link -> link.enabled() && link.kind() == Constraint.Kind.LOOP)
                        .count(),
                map.chi2(),
                (System.nanoTime() - startNanos) / 1e9,
                loop.pipeline().supervisor().workers().status(),
                sources.status(),
                runContext.preferences().options(),
                log.swaps(),
                log.quarantines(),
                log.corrections(),
                trial == null ? null : trial.status(currentMap.published()),
                log.warnings(),
                log.figures());
    }

    private String state(int waiting) {
        if (loop.ended().isDone()) {
            return loop.ended().isCompletedExceptionally() ? "failed" : "finished";
        }
        if (loop.isFinishing()) {
            return "finishing";
        }
        if (sources.isSilent() && waiting == 0) {
            return "idle";
        }
        return loop.pipeline().supervisor().workers().lineup().containsKey(Role.FRONTEND) ? "tracking" : "buffering";
    }
}
