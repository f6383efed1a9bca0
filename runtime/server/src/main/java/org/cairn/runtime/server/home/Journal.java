package org.cairn.runtime.server.home;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.cairn.runtime.control.Readout;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.Status;

/** Tells the user what happens, on standard error, and keeps the container's own warnings for the status. */
public final class Journal implements RunListener, AutoCloseable {
    private final Deque<String> warnings = new ArrayDeque<>();

    /** A terminal that nobody reads must not hold up tracking. */
    private final ExecutorService printer = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(Status.EVENTS_KEPT),
            work -> new Thread(work, "cairn-journal"),
            new ThreadPoolExecutor.DiscardPolicy());

    @Override
    public void notice(boolean warning, String message) {
        printer.execute(() -> System.err.println((warning ? "warning: " : "") + Readout.printable(message)));
    }

    public void inform(String message) {
        notice(false, message);
    }

    public synchronized void warn(String message) {
        if (warnings.size() == Status.EVENTS_KEPT) {
            warnings.removeFirst();
        }
        warnings.addLast(message);
        notice(true, message);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        printer.shutdown();
        try {
            printer.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
