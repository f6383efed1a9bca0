/** The one place where input is opened and split into lines and numbers, and where output files are replaced. */
@Export
@NullMarked
package org.cairn.lib.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
