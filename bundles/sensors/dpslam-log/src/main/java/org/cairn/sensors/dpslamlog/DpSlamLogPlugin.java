package org.cairn.sensors.dpslamlog;

import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.lib.text.TextReader;
import org.osgi.service.component.annotations.Component;

/** Offers the DP-SLAM log reader. */
@Component
public final class DpSlamLogPlugin implements SensorPlugin {
    @Override
    public String id() {
        return "dpslam-log";
    }

    @Override
    public String description() {
        return "Reads the Odometry and Laser lines of the DP-SLAM authors' logs.";
    }

    @Override
    public boolean recognises(Source source) {
        return TextReader.headHasRow(
                source, row -> (row.is(0, "Laser") || row.is(0, "Odometry")) && row.isNumber(1) && row.isNumber(3));
    }

    @Override
    public Sensor open(Context context) {
        return new DpSlamLogSensor(context.options(DpSlamLogOptions.class), context::warn);
    }
}
