package ${package};

import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;

/** Delivers one device's sweeps as raw as they come; Cairn cleans them. */
final class LidarSensor implements Sensor {
    private static final double MIN_RANGE_METRES = 0.05;

    private final Context context;
    private final RangeFinder finder;
    private final Device device = new Device();

    LidarSensor(Context context, LidarOptions options) {
        this.context = context;
        Fan beams = new Fan(new Pose(options.mountXMetres(), 0, 0), 0, Device.STEP_RADIANS, Device.BEAMS);
        finder = new RangeFinder(LidarPlugin.ID, beams, MIN_RANGE_METRES, options.maxRangeMetres(), 0);
    }

    @Override
    public void start(Source source) {
        // Connect to source.address() here, and throw InputException if it cannot be used.
        context.state("connected to " + source.name());
    }

    @Override
    public Reading read() throws InterruptedException {
        float[] ranges = device.nextSweep();
        // Return a Reading.Odometry between sweeps too, if the robot has it.
        return new Reading.Ranges(device.seconds(), new Sweep(finder, ranges), null);
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public void close() {
        // Release the device, and end any thread that you started.
    }
}
