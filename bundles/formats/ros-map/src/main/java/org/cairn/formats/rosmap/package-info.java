/** Occupancy grids: drawn from a map's scans, and written and read as the image and YAML files that ROS uses. */
@Export
@NullMarked
package org.cairn.formats.rosmap;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
