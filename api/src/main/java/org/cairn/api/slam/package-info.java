/** Mapping from within a program. Start with {@link org.cairn.api.slam.SlamFactory}. */
@Export
@Version("1.0.0")
@NullMarked
package org.cairn.api.slam;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
