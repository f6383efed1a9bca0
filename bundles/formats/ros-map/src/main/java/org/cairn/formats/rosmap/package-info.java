/** Cairn's ROS map files. */
@Export
@NullMarked
package org.cairn.formats.rosmap;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
