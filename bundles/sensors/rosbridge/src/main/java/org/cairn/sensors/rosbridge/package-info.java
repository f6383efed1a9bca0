/** Cairn's rosbridge sensor. */
@NullMarked
package org.cairn.sensors.rosbridge;

import org.jspecify.annotations.NullMarked;
