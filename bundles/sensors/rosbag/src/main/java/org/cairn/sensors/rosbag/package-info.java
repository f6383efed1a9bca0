/** Reads ROS 1 bags, and ROS 2 bags in SQLite or MCAP, with no ROS installed. */
@NullMarked
package org.cairn.sensors.rosbag;

import org.jspecify.annotations.NullMarked;
