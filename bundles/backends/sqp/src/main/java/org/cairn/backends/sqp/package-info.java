/** Cairn's SQP back-end. */
@NullMarked
package org.cairn.backends.sqp;

import org.jspecify.annotations.NullMarked;
