package org.cairn.sensors.simulator;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Progress;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.formats.trajectory.Tum;
import org.cairn.lib.text.Failures;
import org.jspecify.annotations.Nullable;

/** Delivers a run as a recording would, without the true poses. Those can go to a file. */
final class SimulatedSensor implements Sensor {
    private final long seed;
    private final SimulatorOptions options;
    private @Nullable Simulation simulation;
    private final Queue<Reading> waiting = new ArrayDeque<>();
    private volatile double progress;
    private OutputStream truth = OutputStream.nullOutputStream();

    SimulatedSensor(long seed, SimulatorOptions options) {
        this.seed = seed;
        this.options = options;
    }

    @Override
    public synchronized void start(Source source) {
        String world = source.address().orElseThrow().getSchemeSpecificPart();
        simulation = new Simulation(world.startsWith("//") ? world.substring(2) : world, seed, options);
        if (!options.truthFile().equals("none")) {
            try {
                truth = Files.newOutputStream(Path.of(options.truthFile()));
            } catch (IOException | InvalidPathException e) {
                throw new InputException(
                        options.truthFile(),
                        "it cannot be written (" + Failures.reason(e) + ")",
                        "Set simulator.truthFile to another file.",
                        e);
            }
        }
    }

    @Override
    public synchronized @Nullable Reading read() throws IOException {
        Simulation run = Objects.requireNonNull(simulation, "The sensor has not been started");
        Moment moment = waiting.isEmpty() ? run.next() : null;
        if (moment != null) {
            if (!options.truthFile().equals("none")) {
                Tum.write(List.of(new StampedPose(moment.stamp(), moment.truth())), truth);
            }
            waiting.addAll(run.readings());
            progress = run.progress();
        }
        return waiting.poll();
    }

    @Override
    public boolean canDrive() {
        return true;
    }

    @Override
    public synchronized Progress drive(MapView view, @Nullable Pose goal) {
        return Objects.requireNonNull(simulation, "The sensor has not been started")
                .drive(view, goal);
    }

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public double progress() {
        return progress;
    }

    @Override
    public synchronized void close() {
        try {
            truth.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
