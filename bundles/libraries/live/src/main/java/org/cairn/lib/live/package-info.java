/** What live sensors have in common: serial and TCP links, reconnection, and a device's clock. */
@Export
@NullMarked
package org.cairn.lib.live;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
