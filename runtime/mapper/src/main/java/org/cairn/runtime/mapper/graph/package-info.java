/** What the runtime itself does with the map's graph: joining recordings, pruning, and uncertainty. */
@NullMarked
package org.cairn.runtime.mapper.graph;

import org.jspecify.annotations.NullMarked;
