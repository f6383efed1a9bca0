package org.cairn.runtime.slam;

import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.api.sensor.Reading;
import org.cairn.api.slam.LivePose;
import org.cairn.api.slam.Slam;
import org.cairn.api.slam.Verdict;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.commands.StartMap;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.quality.Quality;
import org.cairn.runtime.store.MapFile;
import org.jspecify.annotations.Nullable;

/** A run as the API shows it. */
final class RunSlam implements Slam {
    /** Unless it is in real time, pushing waits for tracking after each batch of this many scans. */
    private static final int BATCH_SCANS = 200;

    private static final Duration GLANCE = Duration.ofMillis(1);

    private final Run run;
    private final PushedReadings readings;
    private final boolean realTime;
    private final Consumer<Slam> onClose;
    private final AtomicLong scans = new AtomicLong();
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private @Nullable OccupancyGrid grid;
    private double resolution;

    RunSlam(Run run, PushedReadings readings, boolean realTime, Consumer<Slam> onClose) {
        this.run = run;
        this.readings = readings;
        this.realTime = realTime;
        this.onClose = onClose;
    }

    static Role algorithm(String role) {
        if (role.equals(Role.SENSOR.id())) {
            throw new InputException(role, "a program is its own sensor", "Push the readings.");
        }
        return Role.of(role);
    }

    @Override
    public void push(Reading reading) throws InterruptedException {
        while (!readings.offer(Objects.requireNonNull(reading))) {
            requireRunning();
        }
        if (!realTime
                && reading instanceof Reading.Ranges
                && scans.incrementAndGet()
                                % Math.min(BATCH_SCANS, run.mapperOptions().bufferScans())
                        == 0) {
            flush();
        }
    }

    @Override
    public void flush() throws InterruptedException {
        while (!readings.isDrained()) {
            requireRunning();
        }
        while (run.scansWaiting() > 0) {
            requireRunning();
            Thread.sleep(GLANCE.toMillis());
        }
    }

    @Override
    public void addListener(Listener listener) {
        listeners.add(listener);
        run.addListener(new RunListener() {
            @Override
            public void tracked(Tracked event) {
                listener.tracked(poseOf(event));
            }

            @Override
            public void notice(boolean warning, String message) {
                listener.notice(warning, message);
            }
        });
    }

    @Override
    public Optional<LivePose> latest() {
        return run.latest().map(RunSlam::poseOf);
    }

    @Override
    public MapView view() {
        return run.view();
    }

    @Override
    public synchronized Grid grid() {
        if (grid == null || resolution != run.mapperOptions().gridResolutionMetres()) {
            resolution = run.mapperOptions().gridResolutionMetres();
            grid = new OccupancyGrid(resolution);
        }
        grid.update(run.map().view());
        return grid.image().toGrid();
    }

    @Override
    public Verdict verdict() {
        Quality quality = Quality.of(run.map().view());
        List<Verdict.Problem> problems = quality.problems().stream()
                .map(problem -> new Verdict.Problem(
                        problem.places().get(0).x(),
                        problem.places().get(0).y(),
                        problem.cause(),
                        problem.kind().remedy()))
                .toList();
        return new Verdict(Verdict.Level.valueOf(quality.verdict().name()), quality.score(), problems);
    }

    @Override
    public void use(String role, String plugin) {
        change(() -> run.use(algorithm(role), plugin));
    }

    @Override
    public void set(String option, Object value) {
        change(() -> new Setup().set(option + "=" + value).options().forEach((id, changed) -> {
            Map<String, String> values = new TreeMap<>(run.status().options().getOrDefault(id, Map.of()));
            values.putAll(changed);
            run.configure(id, values);
        }));
    }

    @Override
    public void setPose(Pose pose) {
        change(() -> run.setNextPose(pose));
    }

    @Override
    public void save(Path file) {
        Path absolute = file.toAbsolutePath();
        try (OutputFiles files = OutputFiles.in(absolute.resolveSibling("."))) {
            MapFile.write(run.map(), files.draft(String.valueOf(absolute.getFileName())));
            files.commit();
        }
    }

    @Override
    public void resume(Path file) {
        load(file, Mode.MAP);
    }

    @Override
    public void localize(Path file) {
        load(file, Mode.LOCALIZE);
    }

    @Override
    public void finish() throws InterruptedException {
        readings.end();
        run.awaitInput(ChronoUnit.FOREVER.getDuration());
        run.finish();
    }

    @Override
    public void close() {
        readings.end();
        run.close();
        onClose.accept(this);
    }

    private void load(Path file, Mode mode) {
        SavedMap map = StartMap.read(file, warning -> listeners.forEach(listener -> listener.notice(true, warning)));
        change(() -> run.replaceMap(map, mode, null));
    }

    /** A repeatable run applies a change after the scans that were pushed before it. */
    private void change(Runnable change) {
        try {
            if (!realTime) {
                flush();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        change.run();
    }

    /** Throws what has ended the run, if anything has. */
    private void requireRunning() throws InterruptedException {
        if (run.awaitInput(Duration.ZERO) && (run.scansWaiting() > 0 || !readings.isDrained())) {
            throw new InputException("push", "the mapper has ended", "Open another.");
        }
    }

    private static LivePose poseOf(RunListener.Tracked event) {
        return new LivePose(event.scan().index(), event.scan().stamp(), event.pose(), event.fix());
    }
}
