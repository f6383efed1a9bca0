/** Cairn's system tests. */
@NullMarked
package org.cairn.system;

import org.jspecify.annotations.NullMarked;
