/** What sensors deliver, and the cleaned scans that algorithms receive. */
@Export
@Version("1.1.0")
@NullMarked
package org.cairn.api.sensor;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
