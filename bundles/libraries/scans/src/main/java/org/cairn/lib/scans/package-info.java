/** Scans as points and surfaces, their alignment, and the noise of odometry. */
@Export
@NullMarked
package org.cairn.lib.scans;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
