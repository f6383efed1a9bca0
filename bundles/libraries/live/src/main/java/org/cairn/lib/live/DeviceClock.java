package org.cairn.lib.live;

import java.util.function.DoubleSupplier;

/**
 * Gives a device's own times on the computer's clock. The device's intervals are even, and arrival times are not; so
 * stamps follow the intervals, and are only steered, slowly, towards the earliest arrivals.
 */
public final class DeviceClock {
    /** Arrivals are only ever late, so a stamp gives way to an early one much more readily. */
    private static final double MOST_BACK = 0.02;

    private static final double MOST_FORWARD = 0.002;
    /** Farther behind than this, data was lost and the clock is set anew. */
    private static final double LOST_SECONDS = 2;

    private final DoubleSupplier now;
    private double stamp;
    private double arrival;

    public DeviceClock() {
        this(steadyEpochSeconds());
    }

    DeviceClock(DoubleSupplier now) {
        this.now = now;
        stamp = now.getAsDouble();
        arrival = stamp;
    }

    /** Seconds since 1970, by a clock that is never set. */
    public static DoubleSupplier steadyEpochSeconds() {
        double offset = System.currentTimeMillis() / 1e3 - System.nanoTime() / 1e9;
        return () -> offset + System.nanoTime() / 1e9;
    }

    /**
     * The stamp of something that has just arrived.
     *
     * @param interval seconds by the device since the previous call, or NaN if it is not known
     */
    public double advance(double interval) {
        double previousArrival = arrival;
        arrival = now.getAsDouble();
        double lateness = arrival - stamp - interval;
        if (lateness <= LOST_SECONDS) {
            stamp += interval + Math.max(-MOST_BACK * interval, Math.min(MOST_FORWARD * interval, lateness));
        } else {
            stamp = Math.max(arrival, stamp + arrival - previousArrival);
        }
        return stamp;
    }
}
