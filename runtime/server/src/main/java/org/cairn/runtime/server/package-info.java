/** A long-lived container: its life, its operations and their HTTP routes. */
@Export
@NullMarked
package org.cairn.runtime.server;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
