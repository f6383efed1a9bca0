package org.cairn.system;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.text.InputSource;
import org.jspecify.annotations.Nullable;

/** Plays the {@link Drive} as a live sensor, only as far as the test allows, so that the test decides what happens between two scans. */
final class SteppedSensor implements SensorPlugin {
    static final String ADDRESS = "feed:drive";

    private final SensorPlugin carmen;
    private final Semaphore allowed = new Semaphore(0);

    SteppedSensor(SensorPlugin carmen) {
        this.carmen = carmen;
    }

    void allow(int scans) {
        allowed.release(scans);
    }

    @Override
    public String id() {
        return "feed";
    }

    @Override
    public String description() {
        return "Plays a log at a test's pace.";
    }

    @Override
    public boolean recognises(Source source) {
        return source.name().equals(ADDRESS);
    }

    @Override
    public Sensor open(Context context) {
        Sensor log = carmen.open(context);
        return new Sensor() {
            @Override
            public void start(Source source) throws IOException {
                log.start(InputSource.of(Drive.LOG));
            }

            @Override
            public @Nullable Reading read() throws IOException, InterruptedException {
                Reading reading = log.read();
                if (reading instanceof Reading.Ranges) {
                    allowed.acquire();
                }
                return reading;
            }

            @Override
            public boolean isLive() {
                return true;
            }

            @Override
            public void close() {
                log.close();
            }
        };
    }
}
