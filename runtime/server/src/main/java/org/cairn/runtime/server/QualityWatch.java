package org.cairn.runtime.server;

import org.cairn.api.map.MapView;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.quality.Quality;
import org.cairn.runtime.server.home.Journal;

/** Keeps the verdict on a growing map current, in a small share of one core's time. */
final class QualityWatch implements AutoCloseable {
    private static final long LEAST_REST_MILLIS = 1000;
    private static final int REST_FOR_EACH_OF_WORK = 15;

    private final Run run;
    private final Journal journal;
    private final Thread thread = new Thread(this::watch, "cairn-quality");
    private volatile Quality latest = Quality.EMPTY;

    QualityWatch(Run run, Journal journal) {
        this.run = run;
        this.journal = journal;
        thread.setDaemon(true);
        thread.start();
    }

    Quality latest() {
        return latest;
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    @SuppressWarnings("ReferenceEquality") // A view is immutable, and comparing two would cost more than it saves.
    private void watch() {
        MapView judged = MapView.EMPTY;
        try {
            while (true) {
                long start = System.nanoTime();
                MapView view = run.map().view();
                if (view != judged) {
                    judged = view;
                    judge(view);
                }
                Thread.sleep(
                        Math.max(LEAST_REST_MILLIS, REST_FOR_EACH_OF_WORK * (System.nanoTime() - start) / 1_000_000));
            }
        } catch (InterruptedException closed) {
            // The container is ending.
        }
    }

    private void judge(MapView view) {
        Quality before = latest;
        latest = Quality.of(view);
        if (latest.verdict() != before.verdict()) {
            journal.inform(latest.line());
        }
    }
}
