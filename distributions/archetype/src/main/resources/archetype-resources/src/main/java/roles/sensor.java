package ${package};

import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Delivers one device's sweeps as raw as they come; Cairn cleans them. */
public final class Example implements Sensor {
    static final String DESCRIPTION = "Reads a lidar at " + ExamplePlugin.ID + "://DEVICE.";

    private static final double MIN_RANGE_METRES = 0.05;

    /** What users can set. Cairn checks the ranges, and opens a new worker when a value changes. */
    @ObjectClassDefinition(pid = "cairn." + ExamplePlugin.ID)
    public @interface Settings {
        @AttributeDefinition(min = "0.5", max = "100", description = "Longer ranges count as no return.")
        double maxRangeMetres() default 12;

        @AttributeDefinition(min = "-5", max = "5", description = "How far the lidar stands ahead of the robot's base.")
        double mountXMetres() default 0;
    }

    private final Context context;
    private final RangeFinder finder;
    private final Device device = new Device();

    Example(Context context) {
        this.context = context;
        Settings options = context.options(Settings.class);
        Fan beams = new Fan(new Pose(options.mountXMetres(), 0, 0), 0, Device.STEP_RADIANS, Device.BEAMS);
        finder = new RangeFinder(ExamplePlugin.ID, beams, MIN_RANGE_METRES, options.maxRangeMetres(), 0);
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

    /** Stands in for the hardware: a simulated lidar that circles in a room of 10 by 7 metres. */
    private static final class Device {
        static final int BEAMS = 360;
        static final double STEP_RADIANS = 2 * Math.PI / BEAMS;

        private static final long SWEEP_MILLIS = 100;
        private static final double RADIANS_PER_SECOND = 0.25;

        private double seconds;

        /** Waits for a sweep, and returns its ranges in metres. */
        float[] nextSweep() throws InterruptedException {
            Thread.sleep(SWEEP_MILLIS);
            // Like a real robot, it drives on while its driver is reopened or replaced.
            seconds = System.currentTimeMillis() / 1000.0;
            double heading = RADIANS_PER_SECOND * seconds % (2 * Math.PI);
            double x = 2 * Math.sin(heading);
            double y = -2 * Math.cos(heading);
            float[] ranges = new float[BEAMS];
            for (int beam = 0; beam < BEAMS; beam++) {
                double cos = Math.cos(heading + beam * STEP_RADIANS);
                double sin = Math.sin(heading + beam * STEP_RADIANS);
                double toEndWall = Math.abs(((cos > 0 ? 6 : -4) - x) / cos);
                double toSideWall = Math.abs(((sin > 0 ? 4 : -3) - y) / sin);
                ranges[beam] = (float) Math.min(toEndWall, toSideWall);
            }
            return ranges;
        }

        /** The device's clock at its latest sweep. */
        double seconds() {
            return seconds;
        }
    }
}
