package org.cairn.sensors.simulator;

import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.jspecify.annotations.Nullable;

/**
 * One sweep of the simulated robot, with all that is known of it.
 *
 * @param stamp seconds
 * @param truth where the base really was, in the world's frame
 * @param odometry where dead reckoning put it, or null for a robot without odometry
 * @param compass radians, or NaN for a robot without a compass
 * @param sweep the ranges; infinite where there was no return
 * @param sweepMotion the base's true motion from the first beam to the last
 */
public record Moment(double stamp, Pose truth, @Nullable Pose odometry, double compass, Sweep sweep, Pose sweepMotion) {
    /** As the runtime would hand it to an algorithm. */
    public Scan toScan(int index) {
        return new Scan(index, 0, stamp, sweep, odometry, compass, sweepMotion);
    }
}
