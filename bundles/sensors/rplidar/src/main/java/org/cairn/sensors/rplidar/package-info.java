/** Cairn's RPLIDAR sensor. */
@NullMarked
package org.cairn.sensors.rplidar;

import org.jspecify.annotations.NullMarked;
