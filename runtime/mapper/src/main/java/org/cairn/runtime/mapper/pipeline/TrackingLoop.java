package org.cairn.runtime.mapper.pipeline;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.input.Arrival;
import org.cairn.runtime.mapper.input.Inbox;
import org.cairn.runtime.mapper.workers.Request;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerSupervisor;
import org.jspecify.annotations.Nullable;

/** The tracking thread. It feeds a {@link Pipeline} from an {@link Inbox}, and carries on when a plug-in fails or hangs. */
public final class TrackingLoop {
    private final RunContext runContext;
    private final Inbox inbox;
    private final Pipeline pipeline;
    private final Queue<Setup.ScheduledSwap> swaps = new ArrayDeque<>();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private Consumer<Arrival> follower = arrival -> {};
    private volatile boolean finishing;
    private volatile @Nullable Throwable abort;

    /** {@code fallsBack} is as for {@link WorkerSupervisor}. */
    public TrackingLoop(RunContext runContext, Inbox inbox, CurrentMap currentMap, boolean fallsBack) {
        this.runContext = runContext;
        this.inbox = inbox;
        pipeline = new Pipeline(runContext, currentMap, fallsBack, inbox::wake);
    }

    /** For use before {@link #start}, and for its thread-safe parts; otherwise {@link #ask}. */
    public Pipeline pipeline() {
        return pipeline;
    }

    public void start(List<Setup.ScheduledSwap> scheduled) {
        scheduled.stream().filter(swap -> swap.role() != Role.SENSOR).forEach(swaps::add);
        resume(null);
    }

    /** Runs an errand between two scans, and waits for its result. */
    public <T> T ask(Function<Pipeline, T> errand) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        inbox.post(() -> {
            try {
                answer.complete(errand.apply(pipeline));
            } catch (RuntimeException e) {
                answer.completeExceptionally(e);
            }
        });
        return await(answer);
    }

    /** The same, with no result. */
    public void tell(Consumer<Pipeline> errand) {
        ask(asked -> {
            errand.accept(asked);
            return asked;
        });
    }

    /** Waits for something that the loop is to bring about, unless it ends first. */
    public <T> T await(CompletableFuture<T> outcome) {
        while (!outcome.isDone() && !ended.isDone()) {
            Watchdog.awaitAtMost(outcome, Duration.ofMillis(50));
        }
        if (!outcome.isDone()) {
            Watchdog.await(ended);
            throw over();
        }
        return Watchdog.await(outcome);
    }

    /** Has each later scan passed on once it is tracked. Call it in an errand. */
    public void followWith(Consumer<Arrival> next) {
        follower = next;
    }

    /** Completes when the loop has finished or was aborted, or with what made it fail. */
    public CompletableFuture<Void> ended() {
        return ended;
    }

    public boolean isAborted() {
        return abort != null;
    }

    public boolean isFinishing() {
        return finishing;
    }

    /** Has the waiting scans tracked and the map finished. */
    public void finish() {
        finishing = true;
        inbox.wake();
    }

    /** Ends the loop after the scan in hand. */
    public void abort(Throwable reason) {
        abort = abort == null ? reason : abort;
        inbox.wake();
    }

    public static InputException over() {
        return new InputException("run", "it has ended", "Start another.");
    }

    private void resume(@Nullable PluginFailure failure) {
        Future<?> unused = runContext.watchdog().submit(() -> work(failure)).whenComplete((reason, thrown) -> {
            if (thrown instanceof PluginFailure next) {
                resume(next);
                return;
            }
            pipeline.supervisor().close(over());
            Throwable fault = thrown != null ? thrown : reason.orElse(null);
            if (fault == null) {
                ended.complete(null);
            } else {
                ended.completeExceptionally(fault);
            }
        });
    }

    /** Returns why it was aborted, if it was. */
    private Optional<Throwable> work(@Nullable PluginFailure failure) {
        if (failure != null) {
            pipeline.supervisor().quarantine(failure);
        }
        while (abort == null) {
            inbox.runErrands();
            boolean last = finishing;
            Arrival arrival = inbox.next();
            if (arrival != null) {
                pipeline.supervisor().offer(arrival.offered());
                swapIfDue();
            }
            pipeline.attend(last || !runContext.isClocked());
            if (arrival != null && pipeline.track(arrival)) {
                inbox.done();
                follower.accept(arrival);
            } else if (arrival != null
                    && pipeline.supervisor().workers().frontend() == null
                    && (last || !runContext.isClocked())) {
                giveUpOnScan();
            } else if (arrival == null && last) {
                swaps.forEach(swap -> runContext
                        .log()
                        .warn("the input ended before scan " + swap.scan() + ", so " + swap.id()
                                + " was not swapped in"));
                swaps.clear();
                pipeline.finish();
                break;
            } else {
                idle();
            }
        }
        return Optional.ofNullable(abort);
    }

    private void swapIfDue() {
        while (!swaps.isEmpty() && swaps.element().scan() <= runContext.log().used()) {
            Setup.ScheduledSwap swap = swaps.remove();
            Request request = Request.use(swap.role(), swap.id());
            pipeline.supervisor().request(request);
            Future<?> unused = request.done().exceptionally(refusal -> {
                boolean quarantined = runContext.registry().named(swap.role(), swap.id()).stream()
                        .anyMatch(runContext.log()::isQuarantined);
                if (runContext.isClocked() || quarantined) {
                    runContext.log().warn("no swap at scan " + swap.scan() + ": " + refusal.getMessage());
                } else {
                    abort(refusal);
                }
                return null;
            });
        }
    }

    private void giveUpOnScan() {
        if (!runContext.isClocked()) {
            throw new IllegalStateException(
                    "no frontend is left to track scan " + runContext.log().used());
        }
        runContext.log().dropped("no_frontend");
        inbox.done();
    }

    private void idle() {
        try {
            inbox.await();
        } catch (InterruptedException e) {
            abort(e);
        }
    }
}
