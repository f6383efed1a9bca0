package org.cairn.sensors.carmen;

import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.lib.text.TextReader;
import org.osgi.service.component.annotations.Component;

/** Offers the CARMEN log reader. */
@Component
public final class CarmenPlugin implements SensorPlugin {
    @Override
    public String id() {
        return "carmen";
    }

    @Override
    public String description() {
        return "Reads CARMEN text logs: lasers, sonar, odometry and compass.";
    }

    @Override
    public boolean recognises(Source source) {
        return TextReader.headHasRow(source, row -> {
            Tag tag = Tag.of(row);
            return tag == Tag.PARAM ? row.fieldCount() >= 5 : tag != null && row.isNumber(1);
        });
    }

    @Override
    public Sensor open(Context context) {
        return new CarmenSensor(context.options(CarmenOptions.class), context::inform, context::warn);
    }
}
