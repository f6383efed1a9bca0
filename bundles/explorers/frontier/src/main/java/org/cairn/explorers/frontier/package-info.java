/** Exploration after Yamauchi, "A Frontier-Based Approach for Autonomous Exploration". */
@NullMarked
package org.cairn.explorers.frontier;

import org.jspecify.annotations.NullMarked;
