/** What every benchmark uses: processes with their time and memory, peers, and a page to write. */
@NullMarked
package org.cairn.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
