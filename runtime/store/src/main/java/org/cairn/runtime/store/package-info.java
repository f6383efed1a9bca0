/** The map file: one SQLite database with a format version. */
@Export
@NullMarked
package org.cairn.runtime.store;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
