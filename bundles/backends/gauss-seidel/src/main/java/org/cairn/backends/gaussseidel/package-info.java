/** Cairn's Gauss-Seidel back-end. */
@NullMarked
package org.cairn.backends.gaussseidel;

import org.jspecify.annotations.NullMarked;
