/** Cairn's joint refiner. */
@NullMarked
package org.cairn.refiners.joint;

import org.jspecify.annotations.NullMarked;
