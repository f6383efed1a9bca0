/** Relaxation of a linearised pose graph, on one level or many (Frese, Larsson and Duckett). */
@Export
@NullMarked
package org.cairn.lib.graphs.relaxation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
