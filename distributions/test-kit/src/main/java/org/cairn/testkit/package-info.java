/** Suites that check a plug-in against its role's contract, with or without a container. */
@Export
@Version("1.1.0")
@NullMarked
package org.cairn.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
