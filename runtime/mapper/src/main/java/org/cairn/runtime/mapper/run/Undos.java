package org.cairn.runtime.mapper.run;

import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.cairn.runtime.mapper.HistoryStep;
import org.cairn.runtime.mapper.input.Inbox;
import org.cairn.runtime.mapper.pipeline.CurrentMap;
import org.cairn.runtime.mapper.pipeline.TrackingLoop;
import org.cairn.runtime.mapper.workers.RunContext;

/** The replays of one run: the user's, and that of a probation. Thread-safe. */
final class Undos {
    private final RunContext runContext;
    private final CurrentMap currentMap;
    private final TrackingLoop loop;
    private final Inbox inbox;
    private final Set<Undo> open = ConcurrentHashMap.newKeySet();

    Undos(RunContext runContext, CurrentMap currentMap, TrackingLoop loop, Inbox inbox) {
        this.runContext = runContext;
        this.currentMap = currentMap;
        this.loop = loop;
        this.inbox = inbox;
        loop.pipeline()
                .holdBack(() ->
                        !open.isEmpty() && !loop.isFinishing() && open.stream().anyMatch(Undo::isBehind));
    }

    /** Carries out the user's undo, and says what came of it. */
    synchronized String undo(OptionalInt id) {
        Reversal reversal = plan(id);
        String text = describe(reversal);
        Undo undo = start(reversal);
        try {
            undo.takeOver(text);
        } finally {
            end(undo);
        }
        runContext.log().inform(text);
        return text;
    }

    Reversal plan(OptionalInt id) {
        return Reversal.of(currentMap, id, runContext.registry());
    }

    String describe(Reversal reversal) {
        HistoryStep step = reversal.step();
        String others = currentMap.steps().steps().stream()
                .filter(other -> other.id() != step.id() && !other.undone() && reversal.voids(other))
                .map(other -> Integer.toString(other.id()))
                .collect(Collectors.joining(", "));
        return "Undid step " + step.id() + " (" + step.kind().id() + ": " + step.text() + ")"
                + (others.isEmpty() ? "." : ", and with it " + others + ".");
    }

    Undo start(Reversal reversal) {
        Undo undo = new Undo(reversal, runContext, currentMap, loop, inbox);
        open.add(undo);
        undo.replay().follow();
        return undo;
    }

    void end(Undo undo) {
        open.remove(undo);
        undo.close();
        inbox.wake();
    }

    void scanTracked() {
        open.forEach(undo -> undo.replay().follow());
    }

    void pluginsChanged() {
        open.forEach(undo -> undo.replay().pluginsChanged());
    }
}
