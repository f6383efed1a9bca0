/** A simulated robot that tours a built-in world or a ROS map, with lasers or sonar, a compass and drifting odometry. */
@NullMarked
package org.cairn.sensors.simulator;

import org.jspecify.annotations.NullMarked;
