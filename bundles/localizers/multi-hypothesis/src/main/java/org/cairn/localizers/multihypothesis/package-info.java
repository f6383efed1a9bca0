/** Localisation in an occupancy grid. All poses here are in the frame of the grid's corner. */
@NullMarked
package org.cairn.localizers.multihypothesis;

import org.jspecify.annotations.NullMarked;
