/** Cairn's correlative matcher. */
@NullMarked
package org.cairn.matchers.correlative;

import org.jspecify.annotations.NullMarked;
