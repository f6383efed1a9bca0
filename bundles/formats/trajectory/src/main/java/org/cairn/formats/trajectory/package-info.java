/** Trajectories in the TUM format, and their error against relations or a reference. */
@Export
@NullMarked
package org.cairn.formats.trajectory;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
