package org.cairn.runtime.mapper.workers;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Worker;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.guard.Watchdog;

/** An open worker. It is closed off the caller's thread, and never during a call. */
public final class WorkerHandle<W extends Worker> {
    private final RunContext runContext;
    private final Installed plugin;
    private final Map<String, String> options;
    private final WorkerContext context;
    private final W worker;
    private final long firstScan;
    private final AtomicLong spentNanos = new AtomicLong();

    /** One for being in service, and one for each call or job that uses it. */
    private final AtomicInteger holds = new AtomicInteger(1);

    private final AtomicBoolean retired = new AtomicBoolean();

    /** Opens the plug-in; call it within a task of the watchdog. */
    public WorkerHandle(
            RunContext runContext,
            Installed plugin,
            Map<String, String> options,
            WorkerContext context,
            Class<W> type) {
        this.runContext = runContext;
        this.plugin = plugin;
        this.options = options;
        this.context = context;
        firstScan = runContext.log().used();
        try {
            worker = Watchdog.guard(
                    plugin,
                    runContext.options().backgroundDeadlineSeconds(),
                    () -> Objects.requireNonNull(type.cast(plugin.plugin().open(context))));
        } catch (RuntimeException e) {
            inBackground(context::closeMatchers);
            throw e;
        }
    }

    /** A call that may throw what a sensor does. */
    public interface Call<W, T> {
        T on(W worker) throws Exception;
    }

    public Installed plugin() {
        return plugin;
    }

    public WorkerContext context() {
        return context;
    }

    /** Calls the worker. What it throws becomes a {@link PluginFailure}, except an {@link InputException}. */
    public <T> T request(double deadlineSeconds, Call<W, T> call) {
        hold();
        try {
            return Watchdog.guard(plugin, deadlineSeconds, () -> call.on(worker));
        } finally {
            release();
        }
    }

    /** Calls a worker that is in service, when it is too late for it to refuse. */
    public <T> T call(double deadlineSeconds, Call<W, T> call) {
        long start = System.nanoTime();
        try {
            return request(deadlineSeconds, call);
        } catch (InputException e) {
            throw new PluginFailure(plugin, String.valueOf(e.getMessage()));
        } finally {
            spentNanos.addAndGet(System.nanoTime() - start);
        }
    }

    /** Keeps the worker open until {@link #release}, even if it is retired meanwhile. */
    public void hold() {
        holds.incrementAndGet();
    }

    public void release() {
        if (holds.decrementAndGet() == 0) {
            // A late caller must not bring the count to zero a second time.
            holds.set(Integer.MIN_VALUE / 2);
            inBackground(() -> {
                try {
                    worker.close();
                } finally {
                    context.closeMatchers();
                }
            });
        }
    }

    public void retire() {
        if (!retired.getAndSet(true)) {
            release();
        }
    }

    /** Whether this is what the line-up has in the role, with the matchers that it has. */
    boolean serves(Role role, Map<Role, Choice> lineup) {
        return choice().equals(lineup.get(role)) && context.fits(lineup);
    }

    Choice choice() {
        return new Choice(plugin, options);
    }

    /** Opens another worker of the same plug-in, with the same options. */
    public WorkerHandle<W> twin(Map<Role, Choice> lineup, Class<W> type) {
        return new WorkerHandle<>(
                runContext, plugin, options, new WorkerContext(runContext, plugin, options, lineup), type);
    }

    /** The mean time in the worker itself once it had caught up, or in its matchers of one slot. */
    double millisPerScan(Role role) {
        long nanos = role.kind() == Role.MATCHER ? context.nanosIn(role) : spentNanos.get();
        long scans = runContext.log().used() - firstScan;
        return scans == 0 ? 0 : nanos / 1e6 / scans;
    }

    private void inBackground(Runnable closing) {
        String id = plugin.id();
        RunLog log = runContext.log();
        Future<?> unused = runContext
                .watchdog()
                .submit(() -> Watchdog.guard(
                        plugin, runContext.options().backgroundDeadlineSeconds(), Executors.callable(closing)))
                .exceptionally(failure -> {
                    log.warn(id + " did not close: " + failure.getMessage());
                    return null;
                });
    }
}
