/** Finds ways across a grid. */
@Export
@NullMarked
package org.cairn.lib.planning;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
