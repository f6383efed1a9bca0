/** Cairn's simulated sensor. */
@NullMarked
package org.cairn.sensors.simulator;

import org.jspecify.annotations.NullMarked;
