/** Cairn's benchmarks. */
@NullMarked
package org.cairn.benchmarks;

import org.jspecify.annotations.NullMarked;
