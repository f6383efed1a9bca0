/** The command line, its batch commands, and the flags and outputs that other commands share with them. */
@Export
@NullMarked
package org.cairn.runtime.commands;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
