/** Reads a live ROS 2 robot as a node of its own, and publishes the map to it. */
@NullMarked
package org.cairn.sensors.ros2;

import org.jspecify.annotations.NullMarked;
