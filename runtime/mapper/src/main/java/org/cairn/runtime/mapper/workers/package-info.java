/** Decides which plug-in fills each role, opens it, and swaps it. */
@NullMarked
package org.cairn.runtime.mapper.workers;

import org.jspecify.annotations.NullMarked;
