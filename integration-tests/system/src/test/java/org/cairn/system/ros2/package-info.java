/** Cairn in the place of slam_toolbox and AMCL, among peers on real Cyclone DDS and Fast DDS. */
@NullMarked
package org.cairn.system.ros2;

import org.jspecify.annotations.NullMarked;
