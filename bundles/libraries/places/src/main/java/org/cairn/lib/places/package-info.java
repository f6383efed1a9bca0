/** Finds a place in a whole map with no prior, and weighs what was found against the pose graph. */
@Export
@NullMarked
package org.cairn.lib.places;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
