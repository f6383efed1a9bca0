/** The path from a clean scan to the map. */
@NullMarked
package org.cairn.runtime.mapper.pipeline;

import org.jspecify.annotations.NullMarked;
