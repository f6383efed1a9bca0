/** The web console: its page, and the scene that the page draws. */
@NullMarked
package org.cairn.runtime.console;

import org.jspecify.annotations.NullMarked;
