/** What every back-end that minimises χ² has to work out: errors, their Jacobians, and what to hold in place. */
@Export
@Version("1.0.0")
@NullMarked
package org.cairn.api.graph;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
