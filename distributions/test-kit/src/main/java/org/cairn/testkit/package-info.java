/** Suites that check a plug-in against its role's contract, with or without a container. */
@Export
@NullMarked
package org.cairn.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
