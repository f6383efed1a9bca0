package org.cairn.runtime.mapper.pipeline;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.runtime.mapper.Checkpoint;
import org.cairn.runtime.mapper.HistoryStep;
import org.cairn.runtime.mapper.HistoryStep.Kind;
import org.cairn.runtime.mapper.Lineup;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.Status;
import org.jspecify.annotations.Nullable;

/** The steps that were taken on a map. The tracking thread changes them; any thread may read them. */
public final class History {
    private volatile List<HistoryStep> steps;
    private volatile Lineup lineup;
    private final AtomicInteger revision = new AtomicInteger();
    private boolean reverting;
    private volatile Inherited inherited;

    /** The steps up to {@code lastId} came with the map, and {@code loads} counts the maps before it. */
    public record Inherited(int loads, int lastId) {}

    History(SavedMap start, Map<String, Map<String, String>> options) {
        steps = start.steps();
        inherited = new Inherited(0, lastId());
        lineup = start.history().isEmpty() ? Lineup.NONE : Lineup.of(start.history(), options);
    }

    public List<HistoryStep> steps() {
        return steps;
    }

    /** What serves now. */
    public Lineup lineup() {
        return lineup;
    }

    /** Changes with all but new scans and recordings, which are all that a replay can follow. */
    public int revision() {
        return revision.get();
    }

    public Inherited inherited() {
        return inherited;
    }

    void scansRevised() {
        revision.incrementAndGet();
    }

    void add(Kind kind, String text, @Nullable Pose pose, MapView before) {
        List<HistoryStep> longer =
                new ArrayList<>(steps.subList(Math.max(0, steps.size() + 1 - Status.EVENTS_KEPT), steps.size()));
        longer.add(new HistoryStep(
                lastId() + 1,
                Instant.ofEpochMilli(System.currentTimeMillis()),
                before.scanCount(),
                kind,
                text,
                false,
                lineup,
                pose,
                kind == Kind.UNDO ? null : Checkpoint.of(before)));
        for (int i = longer.size() - 1, kept = 0; i >= 0; i--) {
            HistoryStep step = longer.get(i);
            if (step.before() != null && ++kept > HistoryStep.CHECKPOINTS_KEPT) {
                longer.set(i, step.at(step.scan(), step.lineup(), null));
            }
        }
        steps = List.copyOf(longer);
        revision.addAndGet(kind == Kind.RECORDING ? 0 : 1);
    }

    /** Notes what serves from now on, as a step if {@code recorded} and it differs. */
    void serve(Lineup next, MapView view, boolean recorded) {
        List<String> changes = lineup.changesTo(next);
        if (recorded && !reverting && !lineup.equals(Lineup.NONE) && !changes.isEmpty()) {
            add(lineup.swappedIn(next).isEmpty() ? Kind.OPTIONS : Kind.SWAP, String.join(", ", changes), null, view);
        }
        // Swaps go back and forth between a few line-ups, so steps share them.
        lineup = steps.subList(Math.max(0, steps.size() - HistoryStep.CHECKPOINTS_KEPT), steps.size()).stream()
                .map(HistoryStep::lineup)
                .filter(next::equals)
                .findAny()
                .orElse(next);
        reverting = false;
    }

    /** Takes the steps of another map. The change of line-up that follows an undo is not a step of its own. */
    void replace(List<HistoryStep> others, boolean byUndo) {
        steps = others;
        reverting = byUndo;
        inherited = byUndo ? inherited : new Inherited(inherited.loads() + 1, lastId());
        revision.incrementAndGet();
    }

    private int lastId() {
        return steps.isEmpty() ? 0 : steps.get(steps.size() - 1).id();
    }
}
