package org.cairn.testing;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Options;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;

/** Stands in for the runtime around one sensor, and keeps all that the sensor says. */
public final class SensorRun implements Context {
    private final Map<String, ?> options;
    private final List<Reading> readings = new ArrayList<>();
    private final List<String> information = new CopyOnWriteArrayList<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<String> states = new CopyOnWriteArrayList<>();

    public SensorRun(Map<String, ?> options) {
        this.options = options;
    }

    /** Reads a source, which the plug-in must recognise, to its end. */
    public static SensorRun of(SensorPlugin plugin, Source source, Map<String, ?> options) {
        if (!plugin.recognises(source)) {
            throw new InputException(source.name(), plugin.id() + " does not recognise it", "Check it.");
        }
        SensorRun run = new SensorRun(options);
        try (Sensor sensor = plugin.open(run)) {
            sensor.start(source);
            for (Reading reading = sensor.read(); reading != null; reading = sensor.read()) {
                run.readings.add(reading);
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError("The sensor did not explain its failure", e);
        }
        return run;
    }

    public List<Reading> readings() {
        return readings;
    }

    public <R extends Reading> List<R> readings(Class<R> kind) {
        return readings.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public List<Reading.Ranges> sweeps() {
        return readings(Reading.Ranges.class);
    }

    public List<String> information() {
        return information;
    }

    public List<String> warnings() {
        return warnings;
    }

    public List<String> states() {
        return states;
    }

    @Override
    public <A extends Annotation> A options(Class<A> type) {
        return Options.of(type, options);
    }

    @Override
    public long seed() {
        return 1;
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public Matcher openMatcher() {
        throw new UnsupportedOperationException("A sensor has no matcher");
    }

    @Override
    public Matcher openLoopMatcher() {
        return openMatcher();
    }

    @Override
    public Optional<Covariance> uncertainty(MapView view, int from, int to) {
        return Optional.empty();
    }

    @Override
    public void inform(String message) {
        information.add(message);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void state(String state) {
        states.add(state);
    }

    @Override
    public void report(String name, double value) {}
}
