/** Cairn's odometry front-end. */
@NullMarked
package org.cairn.frontends.odometry;

import org.jspecify.annotations.NullMarked;
