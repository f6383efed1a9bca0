package org.cairn.sensors.rplidar;

import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.lib.live.Endpoint;
import org.cairn.lib.live.LiveSensor;
import org.osgi.service.component.annotations.Component;

/** Offers the RPLIDAR driver. */
@Component
public final class RplidarPlugin implements SensorPlugin {
    private static final int USUAL_TCP_PORT = 20108;

    @Override
    public String id() {
        return "rplidar";
    }

    @Override
    public String description() {
        return "Drives a Slamtec RPLIDAR, given as rplidar:/dev/ttyUSB0 or rplidar://HOST.";
    }

    @Override
    public boolean recognises(Source source) {
        return LiveSensor.hasScheme(source, "rplidar");
    }

    @Override
    public Sensor open(Context context) {
        RplidarOptions options = context.options(RplidarOptions.class);
        return LiveSensor.of(
                context, options.giveUpSeconds(), source -> new Rplidar(Endpoint.of(source, USUAL_TCP_PORT), options));
    }
}
