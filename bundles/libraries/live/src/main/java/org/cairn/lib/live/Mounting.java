package org.cairn.lib.live;

import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;

/**
 * How a scanner sits on the robot.
 *
 * @param pose in the frame of the robot's base
 * @param upsideDown whether it hangs, turned about its own x axis
 */
public record Mounting(Pose pose, boolean upsideDown) {
    public static Mounting of(double xMetres, double yMetres, double yawDegrees, boolean upsideDown) {
        return new Mounting(new Pose(xMetres, yMetres, Math.toRadians(yawDegrees)), upsideDown);
    }

    /** Beams whose angles are given anticlockwise for an upright scanner. */
    public Fan fan(double firstAngle, double step, int count) {
        return upsideDown ? new Fan(pose, -firstAngle, -step, count) : new Fan(pose, firstAngle, step, count);
    }
}
