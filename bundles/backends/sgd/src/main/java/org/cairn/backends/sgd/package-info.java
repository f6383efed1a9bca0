/** Cairn's SGD back-end. */
@NullMarked
package org.cairn.backends.sgd;

import org.jspecify.annotations.NullMarked;
