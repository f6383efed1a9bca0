/** A small HTTP server for loopback, to which other bundles add routes. */
@Export
@NullMarked
package org.cairn.runtime.server.http;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
