package org.cairn.runtime.mapper.run;

import java.util.Map;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.mapper.casting.Ledger;
import org.cairn.runtime.mapper.casting.Stage;
import org.cairn.runtime.mapper.input.Inbox;
import org.cairn.runtime.mapper.input.Sources;
import org.cairn.runtime.mapper.pipeline.Atlas;
import org.cairn.runtime.mapper.pipeline.Engine;
import org.jspecify.annotations.Nullable;

/** Reads a run's {@link Status} off its parts, from any thread. */
record Gauges(Stage stage, Inbox inbox, Atlas atlas, Engine engine, Sources sources, long startNanos) {
    Status read(@Nullable Shadow trial) {
        Ledger ledger = stage.ledger();
        MapView map = atlas.map().view();
        int waiting = inbox.waiting();
        long used = ledger.used();
        Map<String, Long> dropped = ledger.drops();
        return new Status(
                atlas.mode(),
                state(waiting),
                atlas.isLocated(),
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
                engine.pipeline().casting().cast().status(),
                sources.status(),
                stage.preferences().options(),
                ledger.swaps(),
                ledger.quarantines(),
                trial == null ? null : trial.status(atlas.view()),
                ledger.warnings(),
                ledger.figures());
    }

    private String state(int waiting) {
        if (engine.ended().isDone()) {
            return engine.ended().isCompletedExceptionally() ? "failed" : "finished";
        }
        if (engine.isFinishing()) {
            return "finishing";
        }
        if (sources.isOver() && waiting == 0) {
            return "idle";
        }
        return engine.pipeline().casting().cast().lineup().containsKey(Role.FRONTEND) ? "tracking" : "buffering";
    }
}
