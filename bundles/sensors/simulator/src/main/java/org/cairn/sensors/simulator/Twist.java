package org.cairn.sensors.simulator;

import org.cairn.api.geometry.Pose;

/** A two-wheeled robot's speeds, in metres and radians a second. */
record Twist(double speed, double turnRate) {
    /** The arc that these speeds drive, as seen from its start. */
    Pose motionIn(double seconds) {
        double half = turnRate * seconds / 2;
        double chord = speed * seconds * (half == 0 ? 1 : Math.sin(half) / half);
        return new Pose(chord * Math.cos(half), chord * Math.sin(half), 2 * half);
    }
}
