/** Checks and starts users' bundles. */
@Export
@NullMarked
package org.cairn.runtime.commands.bundles;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
