package org.cairn.runtime.mapper.run;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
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
import org.cairn.runtime.mapper.casting.Casting;
import org.cairn.runtime.mapper.casting.Request;
import org.cairn.runtime.mapper.casting.Stage;
import org.cairn.runtime.mapper.graph.Concatenation;
import org.cairn.runtime.mapper.graph.Localisation;
import org.cairn.runtime.mapper.guard.Fitness;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.input.Inbox;
import org.cairn.runtime.mapper.input.Sources;
import org.cairn.runtime.mapper.pipeline.Atlas;
import org.cairn.runtime.mapper.pipeline.Engine;
import org.jspecify.annotations.Nullable;

/** Puts sources, a tracking engine and perhaps a shadow together, and turns operations into errands for them. */
final class MappingRun implements Run {
    private static final Duration GLANCE = Duration.ofMillis(10);

    private final Stage stage;
    private final Inbox inbox;
    private final Atlas atlas;
    private final Engine engine;
    private final Casting casting;
    private final Sources sources;
    private final Gauges gauges;
    private final @Nullable Concatenation merged;
    private final Runnable watcher = this::pluginsChanged;
    private final AtomicReference<@Nullable Shadow> shadow = new AtomicReference<>();

    MappingRun(Stage stage, Setup setup, @Nullable Concatenation merged) {
        long startNanos = System.nanoTime();
        this.stage = stage;
        this.merged = merged;
        inbox = new Inbox(stage);
        atlas = new Atlas(stage, merged == null ? setup.start() : merged.whole());
        engine = new Engine(stage, inbox, atlas, true);
        casting = engine.pipeline().casting();
        sources = new Sources(stage, inbox, setup, this::sourceBroke);
        gauges = new Gauges(stage, inbox, atlas, engine, sources, startNanos);
        stage.registry().watch(watcher);
        stage.ledger().addTracker(event -> sources.mapped(event.view()));
        try {
            setup.pose().ifPresent(pose -> LoopEdits.requireNear(pose, "--pose"));
            setup.pose().ifPresent(engine.pipeline()::startAt);
            engine.pipeline().switchTo(setup.mode());
            casting.attend(true);
        } catch (RuntimeException e) {
            casting.close(e);
            close();
            throw e;
        }
        if (merged != null) {
            engine.pipeline().examineFrom(merged.firstAddedNode());
        }
        engine.start(setup.swaps());
        Future<?> unused = engine.ended().whenComplete((finished, fault) -> release());
    }

    @Override
    public MapView view() {
        return atlas.view();
    }

    @Override
    public SavedMap map() {
        return atlas.map();
    }

    @Override
    public Status status() {
        return gauges.read(shadow.get());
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
        return stage.options();
    }

    @Override
    public void addListener(RunListener listener) {
        stage.ledger().addListener(listener);
    }

    @Override
    public void removeListener(RunListener listener) {
        stage.ledger().removeListener(listener);
    }

    @Override
    public void addSource(String source) {
        openSource(source, false);
    }

    @Override
    public void use(Role role, String id) {
        if (role == Role.SENSOR) {
            openSource(id, true);
            return;
        }
        stage.registry().requireKnown(role, id);
        carryOut(Request.use(role, id));
        Shadow trial = shadow.get();
        if (trial != null && trial.tries(role, id)) {
            endShadow();
        }
    }

    @Override
    public Optional<String> obstacle(Role role, String id) {
        return casting.obstacle(role, id).map(Throwable::getMessage);
    }

    @Override
    public void configure(String id, Map<String, String> values) {
        stage.registry().check(id, values);
        if (!values.equals(stage.preferences().optionsOf(id))) {
            carryOut(Request.configure(id, values));
            stage.registry().versions(Role.SENSOR, id).forEach(stage.ledger()::pardon);
            sources.pluginsChanged();
        }
    }

    @Override
    public void shadow(Role role, String id) {
        if (role == Role.SENSOR) {
            throw new InputException("sensor", "a sensor cannot run in shadow", "Add it as a second source.");
        }
        casting.obstacle(role, id).ifPresent(obstacle -> {
            throw obstacle;
        });
        Shadow trial = engine.ask(pipeline -> {
            Shadow started = new Shadow(stage, atlas, casting.cast(), role, id);
            engine.followWith(started::follow);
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
                    engine.followWith(arrival -> {});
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
            MapView fixed = new Localisation(atlas.map()).freshWorkingCopy();
            Optional.ofNullable(casting.cast().backend())
                    .ifPresent(seat -> Fitness.requireFeatures(seat.plugin(), MapView.EMPTY, fixed));
        }
        endShadow();
        engine.tell(pipeline -> pipeline.switchTo(mode));
    }

    @Override
    public void setPose(Pose pose) {
        LoopEdits.requireNear(pose, "pose");
        endShadow();
        engine.tell(pipeline -> pipeline.startAt(pose));
    }

    @Override
    public void setLoopEnabled(int constraint, boolean enabled) {
        engine.tell(pipeline -> pipeline.overrule(LoopEdits.enabling(editableView(), constraint, enabled)));
    }

    @Override
    public int addLoop(int from, int to, @Nullable Pose pose) {
        Measurement closure = LoopEdits.measure(stage, casting.cast(), editableView(), from, to, pose);
        return engine.ask(pipeline -> {
            MapView view = editableView();
            pipeline.overrule(LoopEdits.adding(view, closure));
            return view.constraintLimit();
        });
    }

    @Override
    public boolean awaitInput(Duration patience) throws InterruptedException {
        long start = System.nanoTime();
        while (!(sources.isOver() && inbox.waiting() == 0) && !engine.ended().isDone()) {
            if (Duration.ofNanos(System.nanoTime() - start).compareTo(patience) >= 0) {
                return false;
            }
            Thread.sleep(GLANCE.toMillis());
        }
        if (engine.ended().isDone() || engine.isAborted()) {
            Watchdog.await(engine.ended());
        }
        return true;
    }

    @Override
    public void finish() {
        sources.close();
        endShadow();
        engine.finish();
        Watchdog.await(engine.ended());
        if (merged != null) {
            merged.requireJoined(atlas.view());
        }
    }

    @Override
    public void close() {
        engine.abort(Engine.over());
        release();
    }

    private void openSource(String source, boolean instead) {
        if (engine.isFinishing() || engine.ended().isDone()) {
            throw Engine.over();
        }
        try {
            sources.open(source, instead);
        } catch (PluginFailure failure) {
            stage.ledger().quarantine(failure);
            throw new IllegalStateException(
                    failure.plugin().id() + " cannot open " + source + ": " + failure.reason(), failure);
        }
    }

    private void carryOut(Request request) {
        inbox.post(() -> casting.request(request));
        engine.await(request.done());
    }

    private MapView editableView() {
        if (atlas.mode() == Mode.LOCALIZE) {
            throw new InputException("loop", "the map is fixed while localising", "Switch to mapping first.");
        }
        return atlas.view();
    }

    private void sourceBroke(Throwable fault) {
        if (stage.isClocked()) {
            stage.ledger().warn(String.valueOf(fault.getMessage()));
        } else {
            engine.abort(fault);
        }
    }

    private void pluginsChanged() {
        casting.pluginsChanged();
        sources.pluginsChanged();
        Optional.ofNullable(shadow.get()).ifPresent(Shadow::pluginsChanged);
    }

    private void release() {
        stage.registry().unwatch(watcher);
        sources.close();
        endShadow();
        stage.watchdog().close();
    }
}
