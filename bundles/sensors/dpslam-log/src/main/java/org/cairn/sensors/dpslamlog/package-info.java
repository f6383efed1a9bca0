/** Reads the logs of Eliazar and Parr's DP-SLAM program. */
@NullMarked
package org.cairn.sensors.dpslamlog;

import org.jspecify.annotations.NullMarked;
