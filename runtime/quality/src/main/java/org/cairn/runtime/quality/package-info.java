/** Judges a map by its own scans, with no ground truth and no help from the plug-ins that made it. */
@Export
@NullMarked
package org.cairn.runtime.quality;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
