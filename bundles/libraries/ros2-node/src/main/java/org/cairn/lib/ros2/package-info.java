/** A node of ROS 2 that outlasts the sensor which uses it. Start with {@link org.cairn.lib.ros2.MapperNode}. */
@Export
@NullMarked
package org.cairn.lib.ros2;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
