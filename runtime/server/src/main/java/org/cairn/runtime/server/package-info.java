/** Cairn's HTTP server. */
@NullMarked
package org.cairn.runtime.server;

import org.jspecify.annotations.NullMarked;
