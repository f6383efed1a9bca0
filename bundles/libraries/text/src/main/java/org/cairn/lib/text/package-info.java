/** Cairn's text input. */
@Export
@NullMarked
package org.cairn.lib.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
