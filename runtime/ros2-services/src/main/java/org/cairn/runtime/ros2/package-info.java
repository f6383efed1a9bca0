/** What a node of ROS 2 may ask of a container: the services of slam_toolbox and AMCL, poses and diagnostics. */
@NullMarked
package org.cairn.runtime.ros2;

import org.jspecify.annotations.NullMarked;
