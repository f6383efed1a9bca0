/** Poses in the plane and their uncertainty. Lengths are metres and angles radians, anticlockwise. */
@Export
@Version("1.0.0")
@NullMarked
package org.cairn.api.geometry;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
