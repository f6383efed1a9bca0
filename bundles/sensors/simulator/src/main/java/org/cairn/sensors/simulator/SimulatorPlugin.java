package org.cairn.sensors.simulator;

import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.osgi.service.component.annotations.Component;

/** Offers the simulator as the sensor of addresses such as {@code sim:office}. */
@Component
public final class SimulatorPlugin implements SensorPlugin {
    @Override
    public String id() {
        return "simulator";
    }

    @Override
    public String description() {
        return "Drives a simulated robot through a built-in world or a ROS map, given as sim:WORLD.";
    }

    @Override
    public boolean recognises(Source source) {
        return source.address()
                .filter(address -> "sim".equalsIgnoreCase(address.getScheme()))
                .isPresent();
    }

    @Override
    public Sensor open(Context context) {
        return new SimulatedSensor(context.seed(), context.options(SimulatorOptions.class));
    }
}
