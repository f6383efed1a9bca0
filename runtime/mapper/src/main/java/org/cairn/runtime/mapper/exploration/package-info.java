/** Takes an explorer's goals to the robot. */
@NullMarked
package org.cairn.runtime.mapper.exploration;

import org.jspecify.annotations.NullMarked;
