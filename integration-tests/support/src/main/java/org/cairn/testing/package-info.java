/** Cairn's test support. */
@NullMarked
package org.cairn.testing;

import org.jspecify.annotations.NullMarked;
