/** Drives Slamtec RPLIDAR scanners in their standard scan mode. */
@NullMarked
package org.cairn.sensors.rplidar;

import org.jspecify.annotations.NullMarked;
