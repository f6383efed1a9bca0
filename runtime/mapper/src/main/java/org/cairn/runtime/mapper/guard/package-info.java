/** Keeps a plug-in that throws, hangs or talks nonsense from harming a run. */
@NullMarked
package org.cairn.runtime.mapper.guard;

import org.jspecify.annotations.NullMarked;
