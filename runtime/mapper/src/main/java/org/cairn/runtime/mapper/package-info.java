/** Cairn's mapper. */
@Export
@NullMarked
package org.cairn.runtime.mapper;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
