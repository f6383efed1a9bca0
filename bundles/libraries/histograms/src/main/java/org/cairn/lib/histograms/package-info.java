/** Cairn's occupancy histograms. */
@Export
@NullMarked
package org.cairn.lib.histograms;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
