package org.cairn.runtime.mapper.input;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import org.cairn.runtime.mapper.workers.RunContext;
import org.jspecify.annotations.Nullable;

/** What waits for the tracking thread: scans, in a bounded queue, and errands to run between two of them. */
public final class Inbox {
    /** Enough to keep the reader of a recording out of tracking's way. */
    private static final int READ_AHEAD = 512;

    private final RunContext runContext;
    private final Deque<Arrival> scans = new ArrayDeque<>();
    private final Queue<Runnable> errands = new ConcurrentLinkedQueue<>();
    private @Nullable Arrival inHand;
    private boolean woken;
    private boolean awaited;
    private boolean overloaded;
    private int lowWater;

    public Inbox(RunContext runContext) {
        this.runContext = runContext;
    }

    /** Adds a scan unless {@code withdrawn} says so first. When full, a recording waits and a live scan ousts the oldest. */
    public synchronized void put(Arrival arrival, BooleanSupplier withdrawn) throws InterruptedException {
        int bound = runContext.options().bufferScans();
        if (arrival.pace() == Arrival.Pace.ON_DEMAND) {
            bound = Math.min(bound, READ_AHEAD);
        }
        while (scans.size() >= bound && !withdrawn.getAsBoolean()) {
            if (arrival.pace() == Arrival.Pace.LIVE) {
                dropOldest(bound);
            } else {
                lowWater = bound / 2;
                wait(100);
            }
        }
        if (!withdrawn.getAsBoolean()) {
            add(arrival);
        }
    }

    /** Adds a scan whatever the bound. */
    public synchronized void add(Arrival arrival) {
        scans.addLast(arrival);
        if (scans.size() == 1) {
            notifyAll();
        }
    }

    public void post(Runnable errand) {
        errands.add(errand);
        wake();
    }

    public synchronized void wake() {
        woken = true;
        notifyAll();
    }

    public void runErrands() {
        for (Runnable errand = errands.poll(); errand != null; errand = errands.poll()) {
            errand.run();
        }
    }

    /** The scan to track next. It stays the same until {@link #done}, so that a failed attempt loses nothing. */
    public synchronized @Nullable Arrival next() {
        if (inHand == null) {
            inHand = scans.pollFirst();
            overloaded &= !scans.isEmpty();
            if (scans.size() == lowWater) {
                notifyAll();
            }
        }
        return inHand;
    }

    public synchronized void done() {
        inHand = null;
        if (awaited) {
            notifyAll();
        }
    }

    /** Waits until every scan is tracked. */
    synchronized void awaitEmpty(BooleanSupplier withdrawn) throws InterruptedException {
        while (waiting() > 0 && !withdrawn.getAsBoolean()) {
            awaited = true;
            wait(100);
        }
        awaited = false;
    }

    /** Waits to be woken or, with no scan in hand, for one to arrive. */
    public synchronized void await() throws InterruptedException {
        while (!woken && (inHand != null || scans.isEmpty())) {
            wait();
        }
        woken = false;
    }

    public synchronized int waiting() {
        return scans.size() + (inHand == null ? 0 : 1);
    }

    private void dropOldest(int bound) {
        scans.removeFirst();
        runContext.log().dropped("overload");
        if (!overloaded) {
            overloaded = true;
            runContext.log().warn(bound + " scans are waiting, so the oldest are dropped (mapper.bufferScans)");
        }
    }
}
