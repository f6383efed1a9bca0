/** Masks the returns from the robot's own body and load. */
@NullMarked
package org.cairn.filters.body;

import org.jspecify.annotations.NullMarked;
