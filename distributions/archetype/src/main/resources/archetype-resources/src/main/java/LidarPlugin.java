package ${package};

import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.osgi.service.component.annotations.Component;

/** Offers the sensor to Cairn. It holds no state: Cairn may open several sensors at once. */
@Component
public final class LidarPlugin implements SensorPlugin {
    static final String ID = "${sensorId}";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "Reads a lidar at " + ID + "://DEVICE.";
    }

    @Override
    public boolean recognises(Source source) {
        return source.address().filter(address -> ID.equals(address.getScheme())).isPresent();
    }

    @Override
    public Sensor open(Context context) {
        return new LidarSensor(context, context.options(LidarOptions.class));
    }
}
