package org.cairn.runtime.mapper.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.cairn.api.plugin.Need;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.jspecify.annotations.Nullable;

/** The thread that takes one source's readings through the normaliser to tracking. */
final class SourceThread {
    /** A recording is read this far ahead, so that what it offers is known before its first scan is tracked. */
    private static final int LOOK_AHEAD_SCANS = 50;

    private static final long RATE_WINDOW_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final SourceReader sourceReader;
    private Normaliser normaliser;
    private final int sensor;
    private final Outlet outlet;
    private final @Nullable Pacer pacer;
    private final Arrival.Pace pace;
    private volatile boolean stopped;
    private volatile boolean ended;
    private volatile @Nullable Throwable fault;
    private volatile long windowStartNanos = System.nanoTime();
    private volatile double scansPerSecond;
    private int scansInWindow;

    /** Where a thread's scans go. */
    interface Outlet {
        /** Whether the map that the run started from has this scan already. */
        boolean isMapped(Scan scan);

        /** Whether what the source gives next depends on what is made of its last scan. */
        boolean isSteered(SourceReader reader);

        /** Blocks while tracking is too far behind. */
        void deliver(SourceThread thread, Scan scan, Set<Need> offered, long dueNanos, Arrival.Pace pace)
                throws InterruptedException;

        void broke(Throwable fault);

        /** Starts another recording, and returns its normaliser. */
        Normaliser restart();
    }

    SourceThread(SourceReader sourceReader, Normaliser normaliser, int sensor, double rate, Outlet outlet) {
        this.sourceReader = sourceReader;
        this.normaliser = normaliser;
        this.sensor = sensor;
        this.outlet = outlet;
        pacer = rate > 0 && !sourceReader.isLive() ? new Pacer(rate) : null;
        pace = sourceReader.isLive()
                ? Arrival.Pace.LIVE
                : pacer == null ? Arrival.Pace.ON_DEMAND : Arrival.Pace.REPLAYED;
    }

    void start() {
        Watchdog.daemon("cairn-sensor", this::run).start();
    }

    void stop() {
        stopped = true;
        sourceReader.close();
    }

    SourceReader sourceReader() {
        return sourceReader;
    }

    boolean isStopped() {
        return stopped;
    }

    boolean isOver() {
        return ended || stopped;
    }

    Status.SensorStatus status() {
        Throwable broken = fault;
        String state = broken != null ? "failed: " + broken.getMessage() : isOver() ? "ended" : sourceReader.state();
        boolean quiet = isOver() || System.nanoTime() - windowStartNanos > 2 * RATE_WINDOW_NANOS;
        return new Status.SensorStatus(
                sourceReader.name(),
                sourceReader.plugin().id(),
                sourceReader.plugin().version(),
                state,
                quiet ? 0 : scansPerSecond);
    }

    private void run() {
        List<Scan> ready = new ArrayList<>();
        try (sourceReader) {
            try {
                pump(ready);
            } finally {
                normaliser.flush(ready);
                pass(ready);
            }
        } catch (Throwable e) {
            fault = e;
            outlet.broke(e);
        } finally {
            ended = true;
        }
    }

    private void pump(List<Scan> ready) throws InterruptedException {
        boolean lookingAhead = !sourceReader.isLive() && !outlet.isSteered(sourceReader);
        for (Reading reading = sourceReader.next(); reading != null; reading = sourceReader.next()) {
            if (reading instanceof Reading.Restart) {
                normaliser.flush(ready);
                pass(ready);
                normaliser = outlet.restart();
            }
            normaliser.accept(reading, sensor, !sourceReader.isLive(), ready);
            lookingAhead &= ready.size() < LOOK_AHEAD_SCANS;
            if (!lookingAhead) {
                pass(ready);
            }
        }
    }

    private void pass(List<Scan> ready) throws InterruptedException {
        for (Scan scan : ready) {
            if (!stopped && !outlet.isMapped(scan)) {
                long dueNanos = pacer == null ? System.nanoTime() : pacer.await(scan.stamp(), this::isStopped);
                outlet.deliver(this, scan, normaliser.offered(), dueNanos, pace);
                count();
            }
        }
        ready.clear();
    }

    private void count() {
        scansInWindow++;
        long elapsed = System.nanoTime() - windowStartNanos;
        if (elapsed >= RATE_WINDOW_NANOS || scansPerSecond == 0) {
            scansPerSecond = scansInWindow * 1e9 / Math.max(elapsed, RATE_WINDOW_NANOS);
        }
        if (elapsed >= RATE_WINDOW_NANOS) {
            windowStartNanos = System.nanoTime();
            scansInWindow = 0;
        }
    }
}
