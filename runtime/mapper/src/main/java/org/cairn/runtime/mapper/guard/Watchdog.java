package org.cairn.runtime.mapper.guard;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.catalogue.Installed;

/**
 * Runs tasks whose calls into plug-ins have deadlines. A call costs no change of thread: when one overruns, its task
 * fails with a {@link PluginFailure} and the thread is given up. Should the call ever return, the thread only unwinds.
 */
public final class Watchdog implements AutoCloseable {
    private static final long PATROL_MILLIS = 50;
    private static final long IDLE_THREAD_SECONDS = 5;
    private static final ThreadLocal<Task> CURRENT = new ThreadLocal<>();

    private final Set<Task> tasks = ConcurrentHashMap.newKeySet();
    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            IDLE_THREAD_SECONDS,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            work -> daemon("cairn-worker", work));
    private volatile boolean closed;

    public Watchdog() {
        daemon("cairn-watchdog", this::patrol).start();
    }

    /** A thread that does not keep the JVM alive, nor the class loader of whoever started it. */
    public static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(null, work, name, 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(Watchdog.class.getClassLoader());
        return thread;
    }

    /** The result of a task, or what it threw. */
    public static <T> T await(CompletableFuture<T> task) {
        try {
            return task.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Returns when the task is done or the time is up, whichever comes first. */
    public static void awaitAtMost(CompletableFuture<?> task, Duration patience) {
        task.handle((result, thrown) -> true)
                .completeOnTimeout(false, patience.toNanos(), TimeUnit.NANOSECONDS)
                .join();
    }

    public <T> CompletableFuture<T> submit(Supplier<T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        threads.execute(() -> {
            Task task = new Task(result);
            tasks.add(task);
            CURRENT.set(task);
            try {
                result.complete(work.get());
            } catch (Throwable e) {
                if (!(e instanceof Abandoned)) {
                    result.completeExceptionally(e);
                }
            } finally {
                CURRENT.remove();
                tasks.remove(task);
            }
        });
        return result;
    }

    /**
     * Calls into a plug-in, and blames it for whatever is thrown but an {@link InputException}. The deadline holds only
     * within a task; a plug-in's own threads are covered by the call that waits for them.
     */
    public static <T> T guard(Installed plugin, double deadlineSeconds, Callable<T> call) {
        Task task = CURRENT.get();
        if (task != null) {
            task.enter(new Call(plugin, System.nanoTime(), deadlineSeconds));
        }
        try {
            return call.call();
        } catch (InputException e) {
            throw e;
        } catch (Throwable e) {
            throw PluginFailure.of(plugin, e);
        } finally {
            if (task != null) {
                task.leave();
            }
        }
    }

    /** Tasks that are under way go on, still watched, and so do those that they start. */
    @Override
    public void close() {
        closed = true;
        // Idle threads go now, since a program that has closed its mapper expects none.
        threads.setKeepAliveTime(1, TimeUnit.MILLISECONDS);
    }

    private void patrol() {
        while (!closed || !tasks.isEmpty()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PATROL_MILLIS));
            tasks.removeIf(Task::failIfOverdue);
        }
    }

    private record Call(Installed plugin, long startNanos, double deadlineSeconds) {
        double seconds() {
            return (System.nanoTime() - startNanos) / 1e9;
        }
    }

    /** Unwinds a thread that was given up. */
    private static final class Abandoned extends Error {
        private static final long serialVersionUID = 1;
    }

    private static final class Task {
        private final Thread thread = Thread.currentThread();
        private final CompletableFuture<?> result;
        private final Deque<Call> calls = new ArrayDeque<>();
        private boolean abandoned;

        Task(CompletableFuture<?> result) {
            this.result = result;
        }

        synchronized void enter(Call call) {
            if (abandoned) {
                throw new Abandoned();
            }
            calls.addLast(call);
        }

        synchronized void leave() {
            calls.removeLast();
            if (abandoned) {
                throw new Abandoned();
            }
            // An interrupt that a plug-in left behind would break the runtime's own waiting.
            Thread.interrupted();
        }

        boolean failIfOverdue() {
            PluginFailure failure;
            synchronized (this) {
                Call outer = calls.peekFirst();
                if (outer == null || outer.seconds() <= outer.deadlineSeconds()) {
                    return false;
                }
                // A matcher is to blame only if this one call of it took most of its caller's time.
                Call blamed = calls.getLast().seconds() > outer.seconds() / 2 ? calls.getLast() : outer;
                failure = new PluginFailure(
                        blamed.plugin(), "it overran its deadline of " + outer.deadlineSeconds() + " s");
                abandoned = true;
                thread.interrupt();
            }
            result.completeExceptionally(failure);
            return true;
        }
    }
}
