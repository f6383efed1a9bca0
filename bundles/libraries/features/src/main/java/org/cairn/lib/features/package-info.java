/** Cairn's line and corner features. */
@Export
@NullMarked
package org.cairn.lib.features;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
