package org.cairn.runtime.console;

import java.time.Duration;
import java.util.concurrent.locks.ReentrantLock;

/** Holds a repeated job to a share of the time, by making it rest for a multiple of what it took. */
final class Ration {
    private static final long LEAST_REST_NANOS = 100_000_000;
    private static final int REST_WHEN_BUSY = 50;
    private static final int REST_OTHERWISE = 3;

    private final ReentrantLock lock = new ReentrantLock();
    private final long leastBusyRestNanos;
    private long ended;
    private long cost;

    /** A job whose cost grows while it rests needs a long {@code leastBusyRest}: its last cost says little. */
    Ration(Duration leastBusyRest) {
        leastBusyRestNanos = Math.max(LEAST_REST_NANOS, leastBusyRest.toNanos());
        ended = System.nanoTime() - leastBusyRestNanos;
    }

    /** Runs the job unless it is resting, or running on another thread. */
    void spend(boolean busy, Runnable job) {
        if (!lock.tryLock()) {
            return;
        }
        try {
            long start = System.nanoTime();
            long rest = busy
                    ? Math.max(leastBusyRestNanos, cost * REST_WHEN_BUSY)
                    : Math.max(LEAST_REST_NANOS, cost * REST_OTHERWISE);
            if (start - ended >= rest) {
                job.run();
                ended = System.nanoTime();
                cost = ended - start;
            }
        } finally {
            lock.unlock();
        }
    }
}
