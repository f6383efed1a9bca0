package org.cairn.runtime.mapper.input;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Holds the scans of a recording back until they are due. */
final class Pacer {
    /** A longer silence in a recording is cut to this. */
    private static final double LONGEST_GAP_SECONDS = 5;

    /** After a longer hold-up the replay does not race to catch up. */
    private static final long LONGEST_LAG_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final double rate;
    private double latestStamp = Double.NaN;
    private long dueNanos;

    Pacer(double rate) {
        this.rate = rate;
    }

    /** Waits until a scan is due, or until {@code stopped} says so, and returns when it was due. */
    long await(double stamp, BooleanSupplier stopped) {
        double gap = stamp - latestStamp;
        long now = System.nanoTime();
        if (Double.isNaN(gap) || now - dueNanos > LONGEST_LAG_NANOS) {
            dueNanos = now;
        } else if (gap > 0) {
            dueNanos += (long) (Math.min(gap, LONGEST_GAP_SECONDS) / rate * 1e9);
        }
        // Stamps that step back a little are jitter; by more, they are a new clock.
        latestStamp = gap < 0 && gap > -LONGEST_GAP_SECONDS ? latestStamp : stamp;
        for (long left = dueNanos - now; left > 0 && !stopped.getAsBoolean(); left = dueNanos - System.nanoTime()) {
            LockSupport.parkNanos(Math.min(left, TimeUnit.MILLISECONDS.toNanos(50)));
        }
        return dueNanos;
    }
}
