package org.cairn.runtime.slam;

import java.util.ArrayDeque;
import java.util.Queue;
import org.cairn.api.plugin.InputException;
import org.cairn.api.sensor.Reading;
import org.jspecify.annotations.Nullable;

/** The readings that a program has pushed and the runtime has yet to take. Thread-safe. */
final class PushedReadings {
    private static final int CAPACITY = 256;
    private static final long LOOK_MILLIS = 100;

    private final Queue<Reading> readings = new ArrayDeque<>();
    private boolean inHand;
    private boolean ended;

    /** False if there was no room for a while. */
    synchronized boolean offer(Reading reading) throws InterruptedException {
        if (ended) {
            throw new InputException("push", "the mapper has been finished or closed", "Open another.");
        }
        waitUnless(readings.size() < CAPACITY);
        if (readings.size() == CAPACITY) {
            return false;
        }
        readings.add(reading);
        notifyAll();
        return true;
    }

    /** Whether the runtime has taken every reading in, after waiting for that for a while. */
    synchronized boolean isDrained() throws InterruptedException {
        waitUnless(readings.isEmpty() && !inHand);
        return readings.isEmpty() && !inHand;
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    /** Null once they have ended. */
    synchronized @Nullable Reading read() throws InterruptedException {
        inHand = false;
        notifyAll();
        while (readings.isEmpty() && !ended) {
            wait();
        }
        inHand = !readings.isEmpty();
        return readings.poll();
    }

    @SuppressWarnings("WaitNotInLoop") // The callers' loops also look whether the run has failed.
    private synchronized void waitUnless(boolean ready) throws InterruptedException {
        if (!ready) {
            wait(LOOK_MILLIS);
        }
    }
}
