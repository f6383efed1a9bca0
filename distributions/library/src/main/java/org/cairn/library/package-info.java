/** Cairn in a plain Java program. Start with {@link org.cairn.library.Cairn}. */
@NullMarked
package org.cairn.library;

import org.jspecify.annotations.NullMarked;
