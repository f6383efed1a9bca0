/** Cairn's CARMEN log sensor. */
@NullMarked
package org.cairn.sensors.carmen;

import org.jspecify.annotations.NullMarked;
