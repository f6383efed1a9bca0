/** Cairn's DP-SLAM log sensor. */
@NullMarked
package org.cairn.sensors.dpslamlog;

import org.jspecify.annotations.NullMarked;
