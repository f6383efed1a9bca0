package org.cairn.lib.live;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** Runs a task again and again on a thread of its own, so that no other work can delay it. */
public final class Repeater implements AutoCloseable {
    private static final long JOIN_MILLIS = 2000;

    /** One round. A lost connection is for the reading thread to find and mend, so it only ends the round. */
    public interface Task {
        void run() throws IOException, InterruptedException;
    }

    private final Thread thread;
    private volatile boolean closed;

    public Repeater(String name, double periodSeconds, Task task) {
        thread = new Thread(() -> repeat(task, (long) (periodSeconds * 1e9)), name);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(JOIN_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void repeat(Task task, long periodNanos) {
        while (!closed) {
            long due = System.nanoTime() + periodNanos;
            try {
                try {
                    task.run();
                } catch (IOException lost) {
                    // The next round tries again.
                }
                TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
            } catch (InterruptedException e) {
                return;
            }
        }
    }
}
