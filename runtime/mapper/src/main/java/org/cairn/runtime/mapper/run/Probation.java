package org.cairn.runtime.mapper.run;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.Checkpoint;
import org.cairn.runtime.mapper.HistoryStep;
import org.cairn.runtime.mapper.Lineup;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.pipeline.CurrentMap;
import org.cairn.runtime.mapper.pipeline.History;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.quality.Quality;

/**
 * Watches the map after a swap. Only if the scans since then fit worse than those before does it spend a replay on what
 * the predecessor makes of them, and it undoes the swap if that is clearly better, twice running.
 */
final class Probation implements AutoCloseable {
    private static final int SCANS = 3000;
    private static final int REST_FOR_EACH_OF_WORK = 10;
    private static final long LEAST_REST_MILLIS = 1000;
    /** Disagreement is worth a look from this many times the usual, and clearly worse from this many. */
    private static final double SUSPECT_TIMES = 1.3;

    private static final double WORSE_TIMES = 1.5;
    /** A smaller difference shows in no grid. */
    private static final double LEAST_METRES = 0.005;
    /** Time for a closure that one of the two has found first to reach the other. */
    private static final int SCANS_BETWEEN_LOOKS = 150;

    private static final long LONGEST_BETWEEN_LOOKS_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final RunContext runContext;
    private final CurrentMap currentMap;
    private final Undos undos;
    private final Settling settling;
    private final BooleanSupplier inputIsOver;
    private final Thread thread = Watchdog.daemon("cairn-probation", this::watch);
    /** For each swap on probation, the disagreement from which it is suspect. */
    private final Map<Integer, Double> limits = new HashMap<>();

    private History.Inherited inherited;
    private volatile int lastSeen;
    private volatile long judgedVersion = -1;
    private volatile boolean anyOnProbation;

    Probation(
            RunContext runContext, CurrentMap currentMap, Undos undos, Settling settling, BooleanSupplier inputIsOver) {
        this.settling = settling;
        this.runContext = runContext;
        this.currentMap = currentMap;
        this.undos = undos;
        this.inputIsOver = inputIsOver;
        inherited = currentMap.steps().inherited();
        lastSeen = inherited.lastId();
    }

    /** Whether a swap may still be undone for the scans so far. */
    boolean isPending() {
        return currentMap.steps().steps().stream().anyMatch(step -> step.id() > lastSeen)
                || (anyOnProbation && judgedVersion != currentMap.view().version());
    }

    void start() {
        thread.start();
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void watch() {
        try {

            for (long work = 0; ; ) {
                Thread.sleep(Math.max(LEAST_REST_MILLIS, REST_FOR_EACH_OF_WORK * work / 1_000_000));
                admit();
                work = 0;
                long version = currentMap.view().version();
                if (!limits.isEmpty() && version != judgedVersion) {
                    try {
                        work = judgeAll();
                    } catch (NoSuchElementException | InputException replaced) {
                        // Another map came between reading its history and its scans.
                        continue;
                    }
                }
                judgedVersion = version;
                anyOnProbation = !limits.isEmpty();
            }
        } catch (InterruptedException closed) {
            // The run is ending.
        }
    }

    private void admit() {
        if (!inherited.equals(currentMap.steps().inherited())) {
            inherited = currentMap.steps().inherited();
            lastSeen = inherited.lastId();
            limits.clear();
        }
        List<HistoryStep> steps = currentMap.steps().steps();
        for (int i = 0; i < steps.size(); i++) {
            HistoryStep step = steps.get(i);
            Lineup after = i + 1 < steps.size()
                    ? steps.get(i + 1).lineup()
                    : currentMap.steps().lineup();
            if (step.id() > lastSeen
                    && step.lineup().swappedIn(after).stream().anyMatch(role -> isTried(role, step.lineup(), after))) {
                limits.put(step.id(), Double.NaN);
                anyOnProbation = true;
                judgedVersion = -1;
            }
            lastSeen = Math.max(lastSeen, step.id());
        }
        if (!runContext.options().probation() || currentMap.mode() != Mode.MAP) {
            limits.clear();
        }
        limits.keySet().removeIf(id -> steps.stream().noneMatch(step -> step.id() == id && step.before() != null));
    }

    /** Not what the user has switched off, and not what stands in for a plug-in that failed. */
    private boolean isTried(Role role, Lineup before, Lineup after) {
        return !Role.NONE.equals(after.plugins().get(role))
                && role != Role.REFINER
                && role != Role.LOCALIZER
                && runContext.registry().named(role, before.plugins().getOrDefault(role, Role.NONE)).stream()
                        .noneMatch(plugin -> runContext.log().isQuarantined(plugin)
                                && plugin.info()
                                        .version()
                                        .equals(before.versions().get(role)));
    }

    /** The latest swap first, since undoing one takes the later ones with it. Returns the time that measuring took. */
    private long judgeAll() throws InterruptedException {
        List<HistoryStep> steps = currentMap.steps().steps();
        long work = 0;
        for (int i = steps.size() - 1; i >= 0; i--) {
            HistoryStep step = steps.get(i);
            Double limit = limits.get(step.id());
            Checkpoint before = step.before();
            MapView view = currentMap.view();
            if (limit != null && before != null && step.scan() < view.scanCount()) {
                long start = System.nanoTime();
                limit = limit.isNaN()
                        ? SUSPECT_TIMES
                                        * Quality.disagreement(before.restore(view), 0)
                                                .orElse(0)
                                + LEAST_METRES / 2
                        : limit;
                double own = Quality.disagreement(view, step.scan()).orElse(0);
                work += System.nanoTime() - start;
                limits.put(step.id(), own > limit ? SUSPECT_TIMES * own : limit);
                if (view.scanCount() > step.scan() + SCANS) {
                    limits.remove(step.id());
                }
                if (own > limit && tryAgainstPredecessor(step)) {
                    break;
                }
            }
        }
        return work;
    }

    private boolean tryAgainstPredecessor(HistoryStep step) throws InterruptedException {
        Undo undo = null;
        try {
            Reversal reversal = undos.plan(OptionalInt.of(step.id()));
            if (reversal.lineup().swappedIn(reversal.now()).stream()
                    .anyMatch(role -> Role.NONE.equals(reversal.now().plugins().get(role)))) {
                return false;
            }
            undo = undos.start(reversal);
            Optional<String> reason = compare(undo, step);
            if (reason.isPresent()) {
                awaitMoreScans();
                reason = compare(undo, step);
            }
            if (reason.isEmpty() || !runContext.options().probation()) {
                return false;
            }
            String text = "Probation: " + reason.get() + " " + undos.describe(reversal);
            undo.takeOver(text);
            runContext.log().warn(text + " To keep such a swap, set mapper.probation=false.");
            return true;
        } catch (InputException overtaken) {
            // It is looked at again if it is still on probation.
            limits.replace(step.id(), Double.NaN);
            return false;
        } finally {
            Optional.ofNullable(undo).ifPresent(undos::end);
        }
    }

    private Optional<String> compare(Undo undo, HistoryStep step) {
        undo.awaitNear();
        MapView active = currentMap.view();
        MapView other = undo.view();
        if (compare(active, other, step).isEmpty()) {
            return Optional.empty();
        }
        return settling.isUnderWay(active)
                ? compare(settling.byDefaultBackend(active), settling.byDefaultBackend(other), step)
                : compare(settling.byOwnBackend(active), other, step);
    }

    private static Optional<String> compare(MapView active, MapView other, HistoryStep step) {
        double predecessor = Quality.disagreement(other, step.scan()).orElse(Double.POSITIVE_INFINITY);
        double newcomer = Quality.disagreement(active, step.scan()).orElse(0);
        return newcomer > WORSE_TIMES * predecessor + LEAST_METRES
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "the scans since %d disagree by %.3f m, and by %.3f m with what served before.",
                        step.scan(),
                        newcomer,
                        predecessor))
                : Optional.empty();
    }

    private void awaitMoreScans() throws InterruptedException {
        int enough = currentMap.view().scanCount() + SCANS_BETWEEN_LOOKS;
        long start = System.nanoTime();
        do {
            Thread.sleep(LEAST_REST_MILLIS);
        } while (currentMap.view().scanCount() < enough
                && !inputIsOver.getAsBoolean()
                && System.nanoTime() - start < LONGEST_BETWEEN_LOOKS_NANOS);
    }
}
