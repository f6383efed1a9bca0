/** Learns when a scanner's beams were really measured, and takes the robot's motion out of each sweep. */
@NullMarked
package org.cairn.filters.timing;

import org.jspecify.annotations.NullMarked;
