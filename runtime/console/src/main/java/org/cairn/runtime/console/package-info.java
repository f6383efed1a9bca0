/** Cairn's web console. */
@NullMarked
package org.cairn.runtime.console;

import org.jspecify.annotations.NullMarked;
