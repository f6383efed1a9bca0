/** Cairn's Gogo commands. */
@NullMarked
package org.cairn.runtime.shell;

import org.jspecify.annotations.NullMarked;
