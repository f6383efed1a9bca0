/** What bags and live ROS robots have in common: the messages, the tree of frames, and the choice among topics. */
@Export
@NullMarked
package org.cairn.lib.ros;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
