/** Cairn's pose-graph numerics. */
@Export
@NullMarked
package org.cairn.lib.graphs;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
