package org.cairn.runtime.console;

import java.util.concurrent.locks.ReentrantLock;

/** Holds a repeated job to a share of the time, by making it rest for a multiple of what it took. */
final class Ration {
    private static final long LEAST_REST_NANOS = 100_000_000;
    private static final int REST_WHEN_BUSY = 50;
    private static final int REST_OTHERWISE = 3;

    private final ReentrantLock lock = new ReentrantLock();
    private long ended = System.nanoTime() - LEAST_REST_NANOS;
    private long cost;

    /** Runs the job unless it is resting, or running on another thread. */
    void spend(boolean busy, Runnable job) {
        if (!lock.tryLock()) {
            return;
        }
        try {
            long start = System.nanoTime();
            if (start - ended >= Math.max(LEAST_REST_NANOS, cost * (busy ? REST_WHEN_BUSY : REST_OTHERWISE))) {
                job.run();
                ended = System.nanoTime();
                cost = ended - start;
            }
        } finally {
            lock.unlock();
        }
    }
}
