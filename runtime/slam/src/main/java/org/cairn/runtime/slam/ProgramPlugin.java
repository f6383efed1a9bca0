package org.cairn.runtime.slam;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Connects each mapper's run with the readings that are pushed into it, through an address of their own. */
@Component(service = {SensorPlugin.class, ProgramPlugin.class})
public final class ProgramPlugin implements SensorPlugin {
    private final Map<String, PushedReadings> byAddress = new ConcurrentHashMap<>();

    @Override
    public String id() {
        return "program";
    }

    @Override
    public String description() {
        return "Takes the readings that a Java program pushes through the API.";
    }

    @Override
    public boolean recognises(Source source) {
        return byAddress.containsKey(source.name());
    }

    @Override
    public Sensor open(Context context) {
        return new Sensor() {
            private @Nullable PushedReadings readings;

            @Override
            public void start(Source source) {
                readings = byAddress.get(source.name());
            }

            @Override
            public @Nullable Reading read() throws InterruptedException {
                return readings == null ? null : readings.read();
            }

            /** A recording would be read ahead, which delays its poses. */
            @Override
            public boolean isLive() {
                return true;
            }
        };
    }

    /** Returns the address, which is the lowest that is free, since it is stored in the map. */
    String add(PushedReadings readings) {
        for (int number = 1; ; number++) {
            if (byAddress.putIfAbsent("program:" + number, readings) == null) {
                return "program:" + number;
            }
        }
    }

    void remove(PushedReadings readings) {
        byAddress.values().remove(readings);
    }
}
