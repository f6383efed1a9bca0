/** What follows {@code --ros-args}: names, remapping and parameters. */
@Export
@NullMarked
package org.cairn.lib.ros2.arguments;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
