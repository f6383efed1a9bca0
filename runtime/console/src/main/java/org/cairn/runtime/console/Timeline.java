package org.cairn.runtime.console;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.Status;
import org.jspecify.annotations.Nullable;

/** χ² and the time for each scan since the run began, in a bounded number of samples. */
final class Timeline implements RunListener, AutoCloseable {
    private static final long PERIOD_MILLIS = 250;
    private static final int MOST_SAMPLES = 1024;
    private static final int CHUNK = 32;
    /** So many scans may wait merely because they came at once. */
    private static final int LONGEST_BURST = 20;

    private static final long LONGEST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** The scans since the sample before, up to this run's scan number {@code scan}. */
    private record Sample(long scan, double chi2, int scans, long nanos, long longestNanos) {
        Sample then(Sample next) {
            return new Sample(
                    next.scan,
                    next.chi2,
                    scans + next.scans,
                    nanos + next.nanos,
                    Math.max(longestNanos, next.longestNanos));
        }

        String json() {
            return Arrays.toString(new float[] {scan, (float) chi2, nanos / 1e6f / scans, longestNanos / 1e6f});
        }
    }

    private final Run run;
    private final ScheduledExecutorService clock =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "cairn-timeline"));
    private final AtomicReference<@Nullable Sample> open = new AtomicReference<>();
    private final List<Sample> samples = new ArrayList<>();
    private final Future<?> sampling;
    private int periodsInSample = 1;
    private int periods;
    private volatile long lastPoseNanos = System.nanoTime();
    private volatile boolean busy;

    Timeline(Run run) {
        this.run = run;
        sampling = clock.scheduleWithFixedDelay(this::sample, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        run.addListener(this);
    }

    /** A scan's time starts when it was read or, if it had to queue, when the one before had its pose. */
    @Override
    public void tracked(Tracked event) {
        long now = System.nanoTime();
        long nanos = Math.min(event.delayNanos(), now - lastPoseNanos);
        lastPoseNanos = now;
        if (event.delayNanos() > LONGEST_WAIT_NANOS) {
            busy = true;
        }
        Sample one = new Sample(0, 0, 1, nanos, nanos);
        open.updateAndGet(earlier -> earlier == null ? one : earlier.then(one));
    }

    /** Whether scans are queueing, or tracking has lately been at work for over half the time. */
    boolean isBusy() {
        return busy;
    }

    /** Puts pieces {@code plot:N}, lists of the scan, χ², and the mean and the longest time in milliseconds. */
    synchronized void drawInto(Pieces pieces) {
        int chunk = 0;
        for (; chunk * CHUNK < samples.size(); chunk++) {
            List<Sample> part = samples.subList(chunk * CHUNK, Math.min(samples.size(), (chunk + 1) * CHUNK));
            pieces.put("plot:" + chunk, part.stream().map(Sample::json).collect(Collectors.joining(",", "[", "]")));
        }
        pieces.trim("plot", chunk);
    }

    @Override
    public void close() {
        run.removeListener(this);
        sampling.cancel(false);
        clock.shutdown();
    }

    private void sample() {
        Sample latest = open.getAndSet(null);
        if (latest == null && !busy) {
            return;
        }
        Status status = run.status();
        busy = (status.scansWaiting() > LONGEST_BURST && status.state().equals("tracking"))
                || (latest != null && latest.nanos() > TimeUnit.MILLISECONDS.toNanos(PERIOD_MILLIS) / 2);
        if (latest != null) {
            double chi2 = Math.min(status.chi2(), Float.MAX_VALUE);
            add(new Sample(status.scansUsed(), chi2, latest.scans(), latest.nanos(), latest.longestNanos()));
        }
    }

    private synchronized void add(Sample sample) {
        boolean extendsLast = periods++ % periodsInSample != 0;
        samples.add(extendsLast ? samples.remove(samples.size() - 1).then(sample) : sample);
        if (samples.size() == MOST_SAMPLES) {
            for (int i = 0; i < MOST_SAMPLES / 2; i++) {
                samples.set(i, samples.get(2 * i).then(samples.get(2 * i + 1)));
            }
            samples.subList(MOST_SAMPLES / 2, MOST_SAMPLES).clear();
            periodsInSample *= 2;
        }
    }
}
