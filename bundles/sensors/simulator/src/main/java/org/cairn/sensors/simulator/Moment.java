package org.cairn.sensors.simulator;

import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.jspecify.annotations.Nullable;

/**
 * One sweep of the simulated robot, with all that is known of it.
 *
 * @param stamp seconds, as the robot's computer gave it
 * @param truth where the base really was at the earliest beam, in the world's frame
 * @param odometry where dead reckoning put it at the stamp, or null for a robot without odometry
 * @param compass radians, or NaN for a robot without a compass
 * @param sweep the ranges, with the scanner as its driver states it; infinite where there was no return
 * @param sweepMotion the base's true motion from the earliest beam to the latest
 */
public record Moment(double stamp, Pose truth, @Nullable Pose odometry, double compass, Sweep sweep, Pose sweepMotion) {
    /** As the runtime would hand it to an algorithm. */
    public Scan toScan(int index) {
        return new Scan(index, 0, stamp, sweep, odometry, compass, sweepMotion);
    }
}
