/** Cairn's ROS bag sensor. */
@NullMarked
package org.cairn.sensors.rosbag;

import org.jspecify.annotations.NullMarked;
