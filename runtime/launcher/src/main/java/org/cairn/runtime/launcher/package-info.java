/** Cairn's launcher. */
@NullMarked
package org.cairn.runtime.launcher;

import org.jspecify.annotations.NullMarked;
