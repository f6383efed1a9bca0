/** Ranks results, and writes them for people and for CI. */
@NullMarked
package org.cairn.runtime.compare.report;

import org.jspecify.annotations.NullMarked;
