/** Cairn's live sensor support. */
@Export
@NullMarked
package org.cairn.lib.live;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
