/** Cairn's Cholesky back-end. */
@NullMarked
package org.cairn.backends.cholesky;

import org.jspecify.annotations.NullMarked;
