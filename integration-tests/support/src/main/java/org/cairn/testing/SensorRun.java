package org.cairn.testing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;

/** Stands in for the runtime around one sensor, and keeps all that the sensor says. */
public final class SensorRun extends PlainContext {
    private final List<Reading> readings = new ArrayList<>();

    public SensorRun(Map<String, ?> options) {
        super(options);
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
}
