/** Maps a live ROS 1 or ROS 2 robot through rosbridge, and publishes the map back to it. */
@NullMarked
package org.cairn.sensors.rosbridge;

import org.jspecify.annotations.NullMarked;
