/** Reads the text logs of CARMEN, the Carnegie Mellon robot navigation toolkit. */
@NullMarked
package org.cairn.sensors.carmen;

import org.jspecify.annotations.NullMarked;
