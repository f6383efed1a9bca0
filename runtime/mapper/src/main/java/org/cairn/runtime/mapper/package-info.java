/** What commands, the server and the console use to find plug-ins, and to start and steer a run. */
@Export
@NullMarked
package org.cairn.runtime.mapper;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
