/** Cairn's DP-SLAM back-end. */
@NullMarked
package org.cairn.backends.dpslam;

import org.jspecify.annotations.NullMarked;
