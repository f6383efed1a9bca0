/** Installs and removes users' bundles, and says why one is refused. */
@NullMarked
package org.cairn.runtime.server.bundles;

import org.jspecify.annotations.NullMarked;
