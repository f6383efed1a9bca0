/** The map as an immutable value, and proposals to change it. */
@Export
@Version("1.1.0")
@NullMarked
package org.cairn.api.map;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
