/** Cairn's Hokuyo SCIP sensor. */
@NullMarked
package org.cairn.sensors.scip;

import org.jspecify.annotations.NullMarked;
