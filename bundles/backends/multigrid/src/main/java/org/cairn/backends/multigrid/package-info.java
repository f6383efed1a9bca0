/** Cairn's multigrid back-end. */
@NullMarked
package org.cairn.backends.multigrid;

import org.jspecify.annotations.NullMarked;
