package org.cairn.sensors.simulator;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.jspecify.annotations.Nullable;

/** Delivers a run as a recording would, without the true poses. */
final class SimulatedSensor implements Sensor {
    private final long seed;
    private final SimulatorOptions options;
    private @Nullable Simulation simulation;
    private final Queue<Reading> waiting = new ArrayDeque<>();
    private volatile double progress;

    SimulatedSensor(long seed, SimulatorOptions options) {
        this.seed = seed;
        this.options = options;
    }

    @Override
    public void start(Source source) {
        String world = source.address().orElseThrow().getSchemeSpecificPart();
        simulation = new Simulation(world.startsWith("//") ? world.substring(2) : world, seed, options);
    }

    @Override
    public @Nullable Reading read() {
        Simulation run = Objects.requireNonNull(simulation, "The sensor has not been started");
        if (waiting.isEmpty() && run.next() != null) {
            waiting.addAll(run.readings());
            progress = run.progress();
        }
        return waiting.poll();
    }

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public double progress() {
        return progress;
    }
}
