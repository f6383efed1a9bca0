/** The {@code run} and {@code ctl} commands. They are kept apart from the server, which only {@code run} loads. */
@Export
@NullMarked
package org.cairn.runtime.control;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
