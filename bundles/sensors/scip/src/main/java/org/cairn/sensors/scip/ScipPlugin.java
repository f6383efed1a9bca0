package org.cairn.sensors.scip;

import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.lib.live.Endpoint;
import org.cairn.lib.live.LiveSensor;
import org.osgi.service.component.annotations.Component;

/** Offers the Hokuyo driver. */
@Component
public final class ScipPlugin implements SensorPlugin {
    private static final int USUAL_TCP_PORT = 10940;

    @Override
    public String id() {
        return "scip";
    }

    @Override
    public String description() {
        return "Drives a Hokuyo scanner by SCIP 2.0, given as scip://HOST or scip:/dev/ttyACM0.";
    }

    @Override
    public boolean recognises(Source source) {
        return LiveSensor.hasScheme(source, "scip");
    }

    @Override
    public Sensor open(Context context) {
        ScipOptions options = context.options(ScipOptions.class);
        return LiveSensor.of(
                context, options.giveUpSeconds(), source -> new Hokuyo(Endpoint.of(source, USUAL_TCP_PORT), options));
    }
}
