/** Drives Hokuyo scanners by SCIP 2.0. */
@NullMarked
package org.cairn.sensors.scip;

import org.jspecify.annotations.NullMarked;
