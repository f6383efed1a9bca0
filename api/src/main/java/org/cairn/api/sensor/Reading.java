package org.cairn.api.sensor;

import org.cairn.api.geometry.Pose;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What a sensor delivers, as raw as the device gives it. The runtime turns readings into {@link Scan}s: it reads
 * "no return" in all its spellings, pairs sweeps with odometry and compass by their stamps, and bridges odometry jumps.
 *
 * <p>Stamps are seconds on one clock of any origin, or NaN where the source has none. They may repeat or step back;
 * the order of delivery is taken as the true order.
 */
@ProviderType
public sealed interface Reading {
    /**
     * One sweep of a scanner.
     *
     * @param stamp the time of its earliest beam
     * @param sweep the ranges; zero, NaN and the infinities are all allowed
     * @param odometry the base in the odometry frame at that time, where the source pairs the two itself
     */
    record Ranges(double stamp, Sweep sweep, @Nullable Pose odometry) implements Reading {}

    /** The robot's base in the odometry frame, which has any origin. */
    record Odometry(double stamp, Pose pose) implements Reading {}

    /** The base's heading in radians, anticlockwise from any fixed direction. */
    record Compass(double stamp, double heading) implements Reading {}

    /**
     * A sweep that the sensor met but could not deliver. The report counts it as read and as dropped.
     *
     * @param reason a short lower-case key from a small fixed set, such as {@code bad_checksum}
     */
    record Dropped(String reason) implements Reading {}

    /** What follows is another recording: the robot may be anywhere, and its clock and odometry start afresh. */
    record Restart() implements Reading {}
}
