/** Cairn's histogram matcher. */
@NullMarked
package org.cairn.matchers.histogram;

import org.jspecify.annotations.NullMarked;
