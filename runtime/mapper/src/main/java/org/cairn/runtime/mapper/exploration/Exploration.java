package org.cairn.runtime.mapper.exploration;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Explorer;
import org.cairn.api.plugin.Progress;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerHandle;
import org.cairn.runtime.mapper.workers.WorkerSupervisor;
import org.jspecify.annotations.Nullable;

/**
 * Asks the explorer for a goal after each scan and hands it to the robot, beside tracking. A goal lasts only while the
 * worker that gave it serves and the robot is located. Thread-safe.
 */
public final class Exploration {
    /** After this many scans with no goal, a robot has come to rest and nothing more will change. */
    private static final int SCANS_TO_REST = 20;

    private static final long LOOK_AGAIN_MILLIS = 50;

    private record Turn(RunListener.Tracked scan, @Nullable WorkerHandle<Explorer> explorer) {
        void release() {
            Optional.ofNullable(explorer).ifPresent(WorkerHandle::release);
        }
    }

    private final RunContext runContext;
    private final WorkerSupervisor supervisor;
    private volatile Robot robot = Robot.STILL;
    private volatile @Nullable Pose goal;
    private volatile boolean finished;
    private final AtomicInteger choosing = new AtomicInteger();
    private @Nullable Turn waiting;
    private @Nullable Turn inHand;
    private boolean inControl;
    private int scansWithoutGoal;

    // Turns never overlap, and only they use these.
    private @Nullable WorkerHandle<Explorer> served;
    private Progress progress = Progress.NO_GOAL;
    private String chosen = Role.NONE;
    private boolean warned;

    public Exploration(RunContext runContext, WorkerSupervisor supervisor) {
        this.runContext = runContext;
        this.supervisor = supervisor;
    }

    public void driveWith(Robot real) {
        robot = real;
    }

    /** Whether the user has chosen an explorer, even if it does not serve now. */
    public boolean isWanted() {
        return !runContext.preferences().chosen(Role.EXPLORER).equals(Role.NONE);
    }

    public Optional<Pose> goal() {
        return Optional.ofNullable(goal);
    }

    /** Whether the explorer has found nothing left to explore. */
    public boolean isFinished() {
        return finished;
    }

    /** Whether the robot was taken in hand, and has had no goal for a while. */
    public synchronized boolean isAtRest() {
        return scansWithoutGoal >= SCANS_TO_REST;
    }

    /** Call it on the tracking thread. Scans that come while a turn is being taken are skipped, but never the last. */
    public synchronized void tracked(RunListener.Tracked scan) {
        inControl |= isWanted();
        scansWithoutGoal = goal == null && inControl ? Math.min(SCANS_TO_REST, scansWithoutGoal + 1) : 0;
        if (isWanted() || goal != null || inHand != null) {
            offer(scan);
        }
        // Workers may be replaced between scans, so a batch run repeats only if the turn ends first.
        try {
            await(false, runContext::isClocked);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Cancels the goal of an explorer that has gone, without waiting for a scan unless the run is a batch. Call it on the tracking thread. */
    public synchronized void workersChanged() {
        scansWithoutGoal = isWanted() ? 0 : scansWithoutGoal;
        if (runContext.isClocked() && (goal != null || inHand != null)) {
            runContext.log().latest().ifPresent(this::offer);
        }
        notifyAll();
    }

    /** Stops the robot at once and carries out a user's choice of explorer, which may wait behind other swaps. */
    public void choose(Runnable request, Executor trackingThread) {
        choosing.incrementAndGet();
        try {
            trackingThread.execute(this::workersChanged);
            request.run();
            finished = false;
        } finally {
            choosing.decrementAndGet();
            trackingThread.execute(this::workersChanged);
        }
    }

    /** Waits until the robot has had the answer to the latest scan and, if {@code moving}, is not at rest. */
    public synchronized void await(boolean moving, BooleanSupplier withdrawn) throws InterruptedException {
        while ((inHand != null || (moving && isAtRest())) && !withdrawn.getAsBoolean()) {
            wait(LOOK_AGAIN_MILLIS);
        }
    }

    private void offer(RunListener.Tracked scan) {
        WorkerHandle<Explorer> explorer = supervisor.workers().explorer();
        Optional.ofNullable(explorer).ifPresent(WorkerHandle::hold);
        Optional.ofNullable(waiting).ifPresent(Turn::release);
        waiting = new Turn(scan, explorer);
        if (inHand == null) {
            startNext();
        }
    }

    private synchronized void startNext() {
        Turn turn = waiting;
        waiting = null;
        inHand = turn;
        if (turn == null) {
            notifyAll();
            return;
        }
        Future<?> unused = runContext.watchdog().submit(() -> take(turn)).whenComplete((taken, thrown) -> {
            turn.release();
            if (thrown instanceof PluginFailure failure) {
                runContext.log().quarantine(failure);
                supervisor.pluginsChanged();
            }
            startNext();
        });
    }

    private Turn take(Turn turn) {
        MapView view = turn.scan().view();
        WorkerHandle<Explorer> explorer = turn.explorer();
        boolean swapped = !Objects.equals(explorer, served);
        served = explorer;
        // A worker that is merely opened anew does not set a finished robot going.
        finished &= chosen.equals(runContext.preferences().chosen(Role.EXPLORER));
        chosen = runContext.preferences().chosen(Role.EXPLORER);
        boolean mayMove = choosing.get() == 0 && turn.scan().fix().located();
        if (!robot.canDrive()) {
            if (!warned) {
                runContext.log().warn("no source takes goals, so the explorer waits for sim: or ros2:");
            }
            warned = true;
            goal = null;
            return turn;
        }
        if (goal != null && (swapped || !mayMove)) {
            send(view, null);
        }
        boolean asks = explorer != null && !finished && mayMove;
        send(view, asks ? ask(Objects.requireNonNull(explorer), view) : null);
        return turn;
    }

    private @Nullable Pose ask(WorkerHandle<Explorer> explorer, MapView view) {
        if (runContext.log().isQuarantined(explorer.plugin())) {
            return null;
        }
        Optional<Pose> next = explorer.call(
                runContext.options().trackDeadlineSeconds(),
                worker -> Objects.requireNonNull(worker.next(view, progress)));
        if (next.isEmpty()) {
            finished = true;
            explorer.context().state("nothing is left to explore");
            runContext.log().inform(explorer.plugin().id() + ": nothing is left to explore");
        } else if (!next.get().isFinite()) {
            throw new PluginFailure(explorer.plugin(), "its goal is not finite");
        }
        // It may have been stopped while it was thinking.
        return choosing.get() == 0 && explorer.equals(supervisor.workers().explorer()) ? next.orElse(null) : null;
    }

    private void send(MapView view, @Nullable Pose next) {
        goal = next;
        progress = robot.drive(view, next);
    }
}
