/** Cairn's scan geometry and grids. */
@Export
@NullMarked
package org.cairn.lib.scans;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
