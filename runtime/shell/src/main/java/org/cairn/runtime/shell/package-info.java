/** The verbs of {@code cairn ctl} as Gogo commands. */
@NullMarked
package org.cairn.runtime.shell;

import org.jspecify.annotations.NullMarked;
