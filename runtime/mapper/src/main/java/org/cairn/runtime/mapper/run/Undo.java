package org.cairn.runtime.mapper.run;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.input.Inbox;
import org.cairn.runtime.mapper.pipeline.CurrentMap;
import org.cairn.runtime.mapper.pipeline.Remapped;
import org.cairn.runtime.mapper.pipeline.TrackingLoop;
import org.cairn.runtime.mapper.workers.Request;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.Takeover;

/** One replay, from its start to the moment between two scans at which it takes the active map's place. */
final class Undo implements Takeover, AutoCloseable {
    /** Workers are opened for the other map once it is this close. */
    static final int NEAR_SCANS = 20;
    /** Tracking waits this long at most for a replay that lacks only a scan or two. */
    private static final long PATIENCE_NANOS = 2_000_000;

    private static final long LONGEST_WAIT_FOR_GAP_NANOS = 300_000_000;

    private final Reversal reversal;
    private final RunContext runContext;
    private final CurrentMap currentMap;
    private final TrackingLoop loop;
    private final Inbox inbox;
    private final Replay replay;
    private volatile boolean takingOver;
    private volatile String text = "";
    private int scansAtFirstLook = -1;
    private long firstLookNanos;

    Undo(Reversal reversal, RunContext runContext, CurrentMap currentMap, TrackingLoop loop, Inbox inbox) {
        this.reversal = reversal;
        this.runContext = runContext;
        this.currentMap = currentMap;
        this.loop = loop;
        this.inbox = inbox;
        replay = new Replay(
                reversal, runContext, currentMap, loop.pipeline().supervisor().offered(), inbox::wake);
    }

    Replay replay() {
        return replay;
    }

    /** Whether a recording that is read as fast as possible should wait for the replay. */
    boolean isBehind() {
        return replay.lag() > (takingOver ? 0 : NEAR_SCANS);
    }

    /** Waits until the replay has nearly caught up, or throws why it never will. */
    void awaitNear() {
        requireSound();
        while (replay.lag() > NEAR_SCANS) {
            LockSupport.parkNanos(5 * PATIENCE_NANOS);
            requireSound();
        }
    }

    /** Returns once the other map is the active one. {@code words} are what the history says of it. */
    void takeOver(String words) {
        text = words;
        awaitNear();
        // A rehearsal, so that tracking does not wait for this code to be loaded.
        SavedMap unused = reversal.applyTo(currentMap.map(), replay);
        takingOver = true;
        Request request = Request.takeOver(reversal::applyTo, this);
        inbox.post(() -> loop.pipeline().supervisor().request(request));
        // A replay that fails wakes nobody.
        while (!request.done().isDone() && !loop.ended().isDone()) {
            Watchdog.awaitAtMost(request.done(), Duration.ofMillis(50));
            inbox.wake();
        }
        loop.await(request.done());
        runContext.log().undone();
    }

    @Override
    public MapView view() {
        return replay.progress().view();
    }

    @Override
    public void prepare() {
        if (replay.failure().isEmpty()) {
            reversal.selectVersions(runContext);
        }
    }

    @Override
    public boolean isReady() {
        if (!isInGap()) {
            return false;
        }
        long start = System.nanoTime();
        while (replay.lag() > 0 && replay.lag() <= 2 && System.nanoTime() - start < PATIENCE_NANOS) {
            LockSupport.parkNanos(PATIENCE_NANOS / 20);
        }
        return replay.lag() == 0 || replay.failure().isPresent();
    }

    @Override
    public void adopt() {
        requireSound();
        loop.pipeline()
                .adopt(new Remapped(
                        reversal.applyTo(currentMap.map(), replay),
                        replay.progress().firstUnexamined(),
                        reversal.endRemoved() < Integer.MAX_VALUE,
                        text,
                        replay.covariance()));
    }

    @Override
    public void close() {
        replay.close();
    }

    /** Taking over delays no scan if it follows one directly, with no other waiting. */
    private boolean isInGap() {
        int scans = currentMap.view().scanCount();
        if (scansAtFirstLook < 0) {
            scansAtFirstLook = scans;
            firstLookNanos = System.nanoTime();
        }
        return (scans > scansAtFirstLook && inbox.waiting() == 0)
                || System.nanoTime() - firstLookNanos > LONGEST_WAIT_FOR_GAP_NANOS;
    }

    private void requireSound() {
        Optional<String> failure =
                loop.isFinishing() || loop.ended().isDone() ? Optional.of("the run is ending") : replay.failure();
        if (failure.isPresent()) {
            throw new InputException(
                    "step " + reversal.step().id(),
                    "it was not undone, because " + failure.get(),
                    "Nothing was changed.");
        }
    }
}
