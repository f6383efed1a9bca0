package org.cairn.sensors.rosbridge;

import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.lib.live.LiveSensor;
import org.osgi.service.component.annotations.Component;

/** Offers the rosbridge client. */
@Component
public final class RosbridgePlugin implements SensorPlugin {
    @Override
    public String id() {
        return "rosbridge";
    }

    @Override
    public String description() {
        return "Maps a live ROS robot through rosbridge, given as ws://HOST:9090, and publishes the map to it.";
    }

    @Override
    public boolean recognises(Source source) {
        return LiveSensor.hasScheme(source, "ws", "wss", "rosbridge");
    }

    @Override
    public Sensor open(Context context) {
        RosbridgeOptions options = context.options(RosbridgeOptions.class);
        return new LiveSensor<>(
                context, options.giveUpSeconds(), source -> new Robot(source, options, context), Robot::mapped);
    }
}
