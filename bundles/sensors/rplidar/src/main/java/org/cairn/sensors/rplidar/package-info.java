/** Drives Slamtec RPLIDAR scanners in their standard and express modes. */
@NullMarked
package org.cairn.sensors.rplidar;

import org.jspecify.annotations.NullMarked;
