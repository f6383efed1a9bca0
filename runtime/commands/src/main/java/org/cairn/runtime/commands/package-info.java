/** Cairn's commands. */
@Export
@NullMarked
package org.cairn.runtime.commands;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
