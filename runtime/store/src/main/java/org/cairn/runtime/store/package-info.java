/** Cairn's map store. */
@Export
@NullMarked
package org.cairn.runtime.store;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
