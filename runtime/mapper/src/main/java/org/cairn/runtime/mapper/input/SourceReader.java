package org.cairn.runtime.mapper.input;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Progress;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.text.Failures;
import org.cairn.lib.text.InputSource;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerContext;
import org.cairn.runtime.mapper.workers.WorkerHandle;
import org.jspecify.annotations.Nullable;

/**
 * The readings of one source, each exactly once, whatever happens to the plug-in that reads it. When that goes away,
 * fails or is outdated, the reader opens the best one there is, and skips in a recording what was already delivered.
 */
final class SourceReader implements AutoCloseable {
    private static final long LOOK_AGAIN_MILLIS = 50;

    private final RunContext runContext;
    private final List<InputSource> parts;
    private volatile @Nullable Reader reader;
    private volatile PluginInfo plugin;
    private volatile boolean live;
    private volatile boolean drivable;
    private volatile boolean driven;
    private volatile boolean closed;
    private volatile boolean unreadable;

    private volatile double progress = Double.NaN;
    private @Nullable Thread blocked;
    private long delivered;

    private record Reader(WorkerHandle<Sensor> handle, Map<String, String> options) {}

    /** Opens the source, or says why it cannot be read. */
    SourceReader(RunContext runContext, List<String> inputs) {
        this.runContext = runContext;
        parts = inputs.stream().map(InputSource::of).toList();
        Installed first = recogniser().orElseThrow(this::unrecognised);
        plugin = first.info();
        reader = open(first);
    }

    String name() {
        return parts.get(0).name();
    }

    boolean canDrive() {
        return drivable;
    }

    boolean isLive() {
        return live;
    }

    /** Whether no installed plug-in reads the source. */
    boolean lacksPlugin() {
        return unreadable;
    }

    PluginInfo plugin() {
        return plugin;
    }

    double progress() {
        return Double.isNaN(progress) ? progressOfParts() : progress;
    }

    String state() {
        Reader current = reader;
        if (current == null) {
            return "waiting for a plug-in that reads it";
        }
        String own = current.handle().context().state();
        return own.isEmpty() ? "reading" : own;
    }

    /** The next reading; null at the end of the source, or once the reader is closed. */
    @Nullable
    Reading next() throws InterruptedException {
        while (!closed) {
            Reader current = reader;
            try {
                if (current == null) {
                    reconsider();
                    continue;
                }
                Reading reading = read(current);
                // What an interrupted recording returned may be cut short, and it will be read again.
                if (reader != null || (live && reading != null)) {
                    delivered++;
                    return reading;
                }
            } catch (PluginFailure failure) {
                if (reader != null || current == null) {
                    runContext.log().quarantine(failure);
                    dropReader();
                }
            } catch (InputException e) {
                if (reader != null || current == null) {
                    throw e;
                }
            }
        }
        return null;
    }

    /** Has the reader check that its plug-in and options are still the right ones. It does not block. */
    void pluginsChanged() {
        Reader current = reader;
        if (current != null && isOutdated(current)) {
            dropReader();
        }
    }

    /** Passes the map on to a live sensor. */
    void mapped(RunListener.Tracked event) {
        tell(sensor -> {
            sensor.mapped(event.view(), event.fix());
            return event;
        });
    }

    Progress drive(MapView view, @Nullable Pose goal) {
        driven = true;
        return tell(sensor -> Objects.requireNonNull(sensor.drive(view, goal))).orElse(Progress.NO_GOAL);
    }

    private <T> Optional<T> tell(WorkerHandle.Call<Sensor, T> call) {
        try {
            return Optional.ofNullable(reader)
                    .map(current -> current.handle().call(runContext.options().backgroundDeadlineSeconds(), call));
        } catch (PluginFailure failure) {
            runContext.log().quarantine(failure);
            pluginsChanged();
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        closed = true;
        dropReader();
    }

    private double progressOfParts() {
        return Double.isNaN(parts.get(0).progress())
                ? Double.NaN
                : parts.stream()
                                .mapToDouble(InputSource::progress)
                                .filter(Double::isFinite)
                                .sum()
                        / parts.size();
    }

    private boolean isOutdated(Reader current) {
        Installed inUse = current.handle().plugin();
        Optional<Installed> newest = runContext.registry().versions(Role.SENSOR, inUse.id()).stream()
                .filter(version -> !runContext.log().isQuarantined(version))
                .findFirst();
        return !newest.equals(Optional.of(inUse))
                || !current.options().equals(runContext.preferences().optionsOf(inUse.id()));
    }

    private synchronized void dropReader() {
        Reader current = reader;
        reader = null;
        if (current != null) {
            current.handle().retire();
            if (blocked != null) {
                blocked.interrupt();
            }
        }
    }

    private @Nullable Reading read(Reader current) {
        synchronized (this) {
            if (reader == null) {
                return null;
            }
            blocked = Thread.currentThread();
            current.handle().hold();
        }
        try {
            Optional<Reading> next = current.handle().request(Double.POSITIVE_INFINITY, sensor -> {
                try {
                    Reading reading = sensor.read();
                    progress = sensor.progress();
                    return Optional.ofNullable(reading);
                } catch (IOException e) {
                    throw unreadable(e);
                }
            });
            return next.orElse(null);
        } finally {
            synchronized (this) {
                blocked = null;
                Thread.interrupted();
            }
            current.handle().release();
        }
    }

    private void reconsider() throws InterruptedException {
        if (driven && !live) {
            throw new InputException(
                    name(),
                    "its sensor was reopened, and cannot repeat what it did for an explorer",
                    "Add the source again.");
        }
        Optional<Installed> successor = recogniser();
        unreadable = successor.isEmpty();
        if (successor.isEmpty() && !runContext.isClocked()) {
            throw new IllegalStateException("no plug-in is left that reads " + name());
        }
        if (successor.isEmpty()) {
            Thread.sleep(LOOK_AGAIN_MILLIS);
            return;
        }
        long start = System.nanoTime();
        Reader opened = open(successor.get());
        reader = opened;
        for (long skipped = 0; !live && skipped < delivered && reader != null; skipped++) {
            read(opened);
        }
        runContext
                .log()
                .swapped(
                        Role.SENSOR,
                        plugin.id(),
                        plugin.version(),
                        successor.get().id(),
                        successor.get().info().version(),
                        (System.nanoTime() - start) / 1e6);
        plugin = successor.get().info();
        if (closed) {
            dropReader();
        }
        pluginsChanged();
    }

    private Optional<Installed> recogniser() {
        double deadline = runContext.options().backgroundDeadlineSeconds();
        for (Installed candidate : runContext.registry().forRole(Role.SENSOR)) {
            SensorPlugin sensor = (SensorPlugin) candidate.plugin();
            try {
                if (!runContext.log().isQuarantined(candidate)
                        && Watchdog.await(runContext
                                .watchdog()
                                .submit(() -> Watchdog.guard(
                                        candidate,
                                        deadline,
                                        () -> parts.stream().allMatch(sensor::recognises))))) {
                    return Optional.of(candidate);
                }
            } catch (PluginFailure failure) {
                runContext.log().quarantine(failure);
            }
        }
        return Optional.empty();
    }

    private Reader open(Installed sensorPlugin) {
        Map<String, String> options = runContext.preferences().optionsOf(sensorPlugin.id());
        return Watchdog.await(runContext.watchdog().submit(() -> {
            WorkerContext context = new WorkerContext(runContext, sensorPlugin, options, Map.of());
            WorkerHandle<Sensor> handle = new WorkerHandle<>(runContext, sensorPlugin, options, context, Sensor.class);
            try {
                live = handle.request(runContext.options().backgroundDeadlineSeconds(), this::start);
                return new Reader(handle, options);
            } catch (RuntimeException e) {
                handle.retire();
                throw e;
            }
        }));
    }

    private boolean start(Sensor sensor) {
        try {
            if (parts.size() == 1) {
                sensor.start(parts.get(0));
            } else {
                sensor.start(List.<Source>copyOf(parts));
            }
            drivable = sensor.canDrive();
            return sensor.isLive();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private InputException unreadable(IOException e) {
        return new InputException(
                name(), "it cannot be read (" + Failures.reason(e) + ")", "Check that it is whole.", e);
    }

    private InputException unrecognised() {
        String sensors = runContext.registry().forRole(Role.SENSOR).stream()
                .map(Installed::id)
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
        return new InputException(
                String.join(", ", parts.stream().map(Source::name).toList()),
                parts.size() == 1
                        ? "this is no recording or address that Cairn reads"
                        : "these are not the parts of one recording that Cairn reads",
                "Give one for these sensors, which `cairn plugins` describes: " + sensors + ".");
    }
}
