/** Learns where a scanner sits on the robot. */
@NullMarked
package org.cairn.filters.mount;

import org.jspecify.annotations.NullMarked;
