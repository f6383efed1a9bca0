package org.cairn.runtime.server.home;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.cairn.runtime.control.Readout;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.Status;
import org.osgi.service.log.Logger;

/** Tells the user what happens, on standard error and in the Log Service, and keeps the container's own warnings for the status. */
public final class Journal implements RunListener, AutoCloseable {
    private final Logger log;
    /** By their causes, the oldest first. */
    private final Map<Object, String> warnings = new LinkedHashMap<>();

    private static final int NOTICES_KEPT = 50;
    private final Deque<Map<String, Object>> notices = new ArrayDeque<>();

    /** A terminal that nobody reads must not hold up tracking. */
    private final ExecutorService printer = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(Status.EVENTS_KEPT),
            work -> new Thread(work, "cairn-journal"),
            new ThreadPoolExecutor.DiscardPolicy());

    public Journal(Logger log) {
        this.log = log;
    }

    @Override
    public void notice(boolean warning, String message) {
        Instant time = Instant.now();
        printer.execute(() -> {
            keep(Map.of("time", time.toString(), "warning", warning, "text", message));
            String line = Readout.printable(message);
            if (warning) {
                log.warn("{}", line);
            } else {
                log.info("{}", line);
            }
            System.err.println((warning ? "warning: " : "") + line);
        });
    }

    @Override
    public void quarantined(Status.Quarantine event) {
        if (!event.stackTrace().isEmpty()) {
            printer.execute(() -> log.error("{} {} threw {}", event.plugin(), event.version(), event.stackTrace()));
        }
    }

    public void inform(String message) {
        notice(false, message);
    }

    /** Warns of something that has happened. */
    public void warn(String message) {
        warn(new Object(), message);
    }

    /** Warns of something that lasts until {@link #resolve}. The same warning is not repeated meanwhile. */
    public synchronized void warn(Object cause, String message) {
        if (!message.equals(warnings.put(cause, message))) {
            notice(true, message);
        }
        if (warnings.size() > Status.EVENTS_KEPT) {
            warnings.remove(warnings.keySet().iterator().next());
        }
    }

    public synchronized void resolve(Object cause) {
        warnings.remove(cause);
    }

    /** The latest messages with their times, as trees for JSON. */
    public synchronized List<Map<String, Object>> notices() {
        return List.copyOf(notices);
    }

    private synchronized void keep(Map<String, Object> notice) {
        notices.addLast(notice);
        if (notices.size() > NOTICES_KEPT) {
            notices.removeFirst();
        }
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings.values());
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
