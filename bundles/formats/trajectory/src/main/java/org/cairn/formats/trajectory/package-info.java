/** Cairn's trajectory files. */
@Export
@NullMarked
package org.cairn.formats.trajectory;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
