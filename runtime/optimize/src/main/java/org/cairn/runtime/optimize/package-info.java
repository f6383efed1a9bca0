/** Cairn's optimize command. */
@NullMarked
package org.cairn.runtime.optimize;

import org.jspecify.annotations.NullMarked;
