package ${package};

/** Stands in for the hardware: a simulated lidar that circles in a room of 10 by 7 metres. */
final class Device {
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
