/** Cairn's g2o and TORO files. */
@Export
@NullMarked
package org.cairn.formats.posegraph;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
