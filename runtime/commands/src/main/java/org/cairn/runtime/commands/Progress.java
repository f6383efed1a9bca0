package org.cairn.runtime.commands;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.cairn.runtime.mapper.RunListener;

/** Shows on standard error how far a run is and what it has to say: a bar on a terminal, and otherwise a line now and then. */
public final class Progress implements RunListener, AutoCloseable {
    private static final int BAR_WIDTH = 30;
    private static final long LINE_PERIOD_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** Java cannot tell whether standard error is a terminal, so the start script says. */
    private final boolean terminal = Boolean.getBoolean("cairn.terminal");

    private final AtomicLong scans = new AtomicLong();
    private long lastLineNanos = System.nanoTime();
    private int barLength;

    @Override
    public void tracked(Tracked event) {
        scans.incrementAndGet();
    }

    @Override
    public synchronized void notice(boolean warning, String message) {
        erase();
        System.err.println((warning ? "warning: " : "") + message);
    }

    /** {@code share} runs from 0 to 1, or is NaN. */
    synchronized void show(String activity, double share) {
        show(activity, share, scans + " scans");
    }

    /** The same with another count. */
    public synchronized void show(String activity, double share, String count) {
        String percent = Double.isNaN(share) ? "" : (int) (100 * share) + "%, ";
        String text = activity + ": " + percent + count;
        if (terminal) {
            int filled = (int) (BAR_WIDTH * Math.min(1, Math.max(0, share)));
            String bar = "[" + "=".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] " + text;
            System.err.print("\r" + bar + " ".repeat(Math.max(0, barLength - bar.length())));
            barLength = bar.length();
        } else if (System.nanoTime() - lastLineNanos >= LINE_PERIOD_NANOS) {
            lastLineNanos = System.nanoTime();
            System.err.println(text);
        }
    }

    @Override
    public synchronized void close() {
        erase();
    }

    private void erase() {
        if (barLength > 0) {
            System.err.print("\r" + " ".repeat(barLength) + "\r");
            barLength = 0;
        }
    }
}
