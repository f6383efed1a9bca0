package org.cairn.runtime.mapper.run;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.MapperOptions;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.mapper.graph.Concatenation;
import org.cairn.runtime.mapper.graph.Localisation;
import org.cairn.runtime.mapper.guard.Fitness;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.input.Inbox;
import org.cairn.runtime.mapper.input.Sources;
import org.cairn.runtime.mapper.pipeline.CurrentMap;
import org.cairn.runtime.mapper.pipeline.TrackingLoop;
import org.cairn.runtime.mapper.workers.Request;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerSupervisor;
import org.cairn.runtime.quality.PoseCheck;
import org.jspecify.annotations.Nullable;

/** Puts sources, a tracking loop and perhaps a shadow together, and turns operations into errands for them. */
final class RunController implements Run {
    private static final Duration GLANCE = Duration.ofMillis(10);

    private final RunContext runContext;
    private final Inbox inbox;
    private final CurrentMap currentMap;
    private final TrackingLoop loop;
    private final WorkerSupervisor supervisor;
    private final Sources sources;
    private final Gauges gauges;
    private final Undos undos;
    private final Probation probation;
    private final @Nullable Concatenation merged;
    private final Runnable watcher = this::pluginsChanged;
    private final AtomicReference<@Nullable Shadow> shadow = new AtomicReference<>();

    RunController(RunContext runContext, Setup setup, @Nullable Concatenation merged) {
        long startNanos = System.nanoTime();
        this.runContext = runContext;
        this.merged = merged;
        inbox = new Inbox(runContext);
        currentMap = new CurrentMap(runContext, merged == null ? setup.start() : merged.whole());
        loop = new TrackingLoop(runContext, inbox, currentMap, true);
        supervisor = loop.pipeline().supervisor();
        sources = new Sources(runContext, inbox, loop.pipeline().exploration(), setup, this::sourceBroke);
        loop.pipeline().exploration().driveWith(sources);
        gauges = new Gauges(runContext, inbox, currentMap, loop, sources, startNanos);
        undos = new Undos(runContext, currentMap, loop, inbox);
        probation = new Probation(
                runContext, currentMap, undos, new Settling(runContext, supervisor.workers()), sources::isSilent);
        runContext.registry().watch(watcher);
        runContext.log().addTracker(event -> {
            sources.mapped(event);
            undos.scanTracked();
        });
        setup.warnings().forEach(runContext.log()::warn);
        try {
            setup.pose().ifPresent(pose -> LoopEdits.requireNear(pose, "--pose"));
            setup.lastPose().ifPresent(loop.pipeline()::tryFirst);
            setup.pose().ifPresent(pose -> loop.pipeline().give(pose, false));
            loop.pipeline().switchTo(setup.mode());
            if (merged == null && setup.mode() == Mode.MAP) {
                currentMap.leaveAsItIs();
            }
            supervisor.attend(true);
        } catch (RuntimeException e) {
            supervisor.close(e);
            close();
            throw e;
        }
        if (merged != null) {
            loop.pipeline().examineFrom(merged.firstAddedNode());
        }
        loop.start(setup.swaps());
        if (setup.isClocked()) {
            probation.start();
        }
        Future<?> unused = loop.ended().whenComplete((finished, fault) -> release());
    }

    @Override
    public MapView view() {
        return currentMap.published();
    }

    @Override
    public Optional<RunListener.Tracked> latest() {
        return runContext.log().latest();
    }

    @Override
    public Optional<Pose> goal() {
        return loop.pipeline().exploration().goal();
    }

    @Override
    public SavedMap map() {
        return currentMap.map();
    }

    @Override
    public Status status() {
        return gauges.read(shadow.get());
    }

    @Override
    public int scansWaiting() {
        return inbox.waiting();
    }

    @Override
    public double progress() {
        return sources.progress();
    }

    @Override
    public boolean hasLiveSource() {
        return sources.anyLive();
    }

    @Override
    public MapperOptions mapperOptions() {
        return runContext.options();
    }

    @Override
    public void addListener(RunListener listener) {
        runContext.log().addListener(listener);
    }

    @Override
    public void removeListener(RunListener listener) {
        runContext.log().removeListener(listener);
    }

    @Override
    public void addSource(List<String> parts) {
        openSource(parts, false);
    }

    @Override
    public void use(Role role, String id) {
        if (role == Role.SENSOR) {
            openSource(List.of(id), true);
            return;
        }
        runContext.registry().requireKnown(role, id);
        if (role == Role.EXPLORER) {
            loop.pipeline().exploration().choose(() -> carryOut(Request.use(role, id)), inbox::post);
        } else {
            carryOut(Request.use(role, id));
        }
        Shadow trial = shadow.get();
        if (trial != null && trial.tries(role, id)) {
            endShadow();
        }
    }

    @Override
    public Optional<String> obstacle(Role role, String id) {
        return supervisor.obstacle(role, id).map(Throwable::getMessage);
    }

    @Override
    public void configure(String id, Map<String, String> values) {
        runContext.registry().check(id, values);
        if (!values.equals(runContext.preferences().optionsOf(id))) {
            carryOut(Request.configure(id, values));
            runContext.registry().versions(Role.SENSOR, id).forEach(runContext.log()::pardon);
            sources.pluginsChanged();
        }
    }

    @Override
    public void shadow(Role role, String id) {
        if (role == Role.SENSOR) {
            throw new InputException("sensor", "a sensor cannot run in shadow", "Add it as a second source.");
        }
        supervisor.obstacle(role, id).ifPresent(obstacle -> {
            throw obstacle;
        });
        Shadow trial = loop.ask(pipeline -> {
            Shadow started = new Shadow(runContext, currentMap, supervisor.workers(), role, id);
            loop.followWith(started::follow);
            Optional.ofNullable(shadow.getAndSet(started)).ifPresent(Shadow::end);
            return started;
        });
        try {
            trial.start();
        } catch (RuntimeException e) {
            endShadow();
            throw e;
        }
    }

    @Override
    public void endShadow() {
        Shadow trial = shadow.getAndSet(null);
        if (trial != null) {
            trial.end();
            inbox.post(() -> {
                if (shadow.get() == null) {
                    loop.followWith(arrival -> {});
                }
            });
        }
    }

    @Override
    public Optional<MapView> shadowView() {
        return Optional.ofNullable(shadow.get()).map(Shadow::view);
    }

    @Override
    public void setMode(Mode mode) {
        if (mode == Mode.LOCALIZE) {
            requireSolvable(currentMap.map(), mode);
        }
        endShadow();
        loop.tell(pipeline -> pipeline.switchTo(mode));
    }

    @Override
    public String setPose(Pose pose) {
        LoopEdits.requireNear(pose, "pose");
        MapView view = currentMap.view();
        if (currentMap.mode() != Mode.MAP
                || view.floorPlan().isPresent()
                || view.scanCount() == 0
                || runContext.log().used() == 0
                || currentMap.awaitsRecording()
                || sources.isSilent()) {
            setNextPose(pose);
            return "The robot will be looked for there at its next scan.";
        }
        int latest = view.scanCount() - 1;
        boolean located = currentMap.isLocated();
        PoseCheck check = PoseCheck.of(view, view.scan(latest), pose, located);
        if (check.objection().isPresent()) {
            runContext.log().warn(check.objection().get());
            return check.objection().get();
        }
        if (located && check.confirms(view.scanPose(latest))) {
            return "The robot is tracked there already.";
        }
        endShadow();
        loop.tell(pipeline -> {
            MapView now = currentMap.view();
            int checked = Math.min(latest, now.scanCount() - 1);
            pipeline.give(
                    checked < 0
                            ? check.pose()
                            : check.pose().compose(now.scanPose(checked).between(now.scanPose(now.scanCount() - 1))),
                    true);
        });
        return "The robot will be looked for there at its next scan.";
    }

    @Override
    public void setNextPose(Pose pose) {
        LoopEdits.requireNear(pose, "pose");
        endShadow();
        loop.tell(pipeline -> pipeline.give(pose, false));
    }

    @Override
    public boolean isProbationPending() {
        return probation.isPending();
    }

    @Override
    public String undo(OptionalInt step) {
        String result = undos.undo(step);
        sources.pluginsChanged();
        return result;
    }

    @Override
    public void forgetPose() {
        endShadow();
        loop.tell(pipeline -> pipeline.startAt(null));
    }

    @Override
    public void replaceMap(SavedMap map, Mode mode, @Nullable Pose pose) {
        if (pose != null) {
            LoopEdits.requireNear(pose, "pose");
        }
        requireSolvable(map, mode);
        endShadow();
        loop.tell(pipeline -> pipeline.replaceMap(map, mode, pose));
    }

    @Override
    public void setLoopEnabled(int constraint, boolean enabled) {
        loop.tell(pipeline -> pipeline.overrule(
                LoopEdits.enabling(editableView(), constraint, enabled),
                (enabled ? "enabled" : "disabled") + " closure " + constraint));
    }

    @Override
    public int addLoop(int from, int to, @Nullable Pose pose) {
        Measurement closure = LoopEdits.measure(runContext, supervisor.workers(), editableView(), from, to, pose);
        return loop.ask(pipeline -> {
            MapView view = editableView();
            pipeline.overrule(LoopEdits.adding(view, closure), "added a closure from keyframe " + from + " to " + to);
            return view.constraintLimit();
        });
    }

    @Override
    public boolean awaitInput(Duration patience) throws InterruptedException {
        long start = System.nanoTime();
        while (!(sources.isOver() && inbox.waiting() == 0) && !loop.ended().isDone()) {
            if (Duration.ofNanos(System.nanoTime() - start).compareTo(patience) >= 0) {
                return false;
            }
            Thread.sleep(GLANCE.toMillis());
        }
        if (loop.ended().isDone() || loop.isAborted()) {
            Watchdog.await(loop.ended());
        }
        return true;
    }

    @Override
    public void finish() {
        sources.close();
        endShadow();
        loop.finish();
        Watchdog.await(loop.ended());
        if (merged != null) {
            merged.requireJoined(currentMap.view());
        }
    }

    @Override
    public void close() {
        loop.abort(TrackingLoop.over());
        release();
    }

    private void openSource(List<String> parts, boolean instead) {
        if (loop.isFinishing() || loop.ended().isDone()) {
            throw TrackingLoop.over();
        }
        try {
            sources.open(parts, instead);
        } catch (PluginFailure failure) {
            runContext.log().quarantine(failure);
            throw new IllegalStateException(
                    failure.plugin().id() + " cannot open " + parts.get(0) + ": " + failure.reason(), failure);
        }
    }

    private void carryOut(Request request) {
        inbox.post(() -> supervisor.request(request));
        loop.await(request.done());
    }

    private void requireSolvable(SavedMap map, Mode mode) {
        if (mode == Mode.LOCALIZE) {
            Localisation.requireSomething(map);
        }
        boolean fixed = mode == Mode.LOCALIZE && supervisor.workers().localizer() == null;
        MapView view = fixed ? Localisation.fixed(map.view(), map.view()) : map.view();
        Optional.ofNullable(supervisor.workers().backend())
                .ifPresent(handle -> Fitness.requireFeatures(handle.plugin(), MapView.EMPTY, view));
    }

    private MapView editableView() {
        if (currentMap.mode() == Mode.LOCALIZE) {
            throw new InputException("loop", "the map is fixed while localising", "Switch to mapping first.");
        }
        return currentMap.view();
    }

    private void sourceBroke(Throwable fault) {
        if (runContext.isClocked()) {
            runContext.log().warn(String.valueOf(fault.getMessage()));
        } else {
            loop.abort(fault);
        }
    }

    private void pluginsChanged() {
        undos.pluginsChanged();
        supervisor.pluginsChanged();
        sources.pluginsChanged();
        Optional.ofNullable(shadow.get()).ifPresent(Shadow::pluginsChanged);
    }

    private void release() {
        runContext.registry().unwatch(watcher);
        probation.close();
        sources.close();
        endShadow();
        runContext.watchdog().close();
    }
}
