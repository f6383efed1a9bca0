/** {@code cairn compare}: maps recordings with several line-ups, and ranks those. */
@NullMarked
package org.cairn.runtime.compare;

import org.jspecify.annotations.NullMarked;
