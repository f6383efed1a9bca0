/** Cairn's proximity place recogniser. */
@NullMarked
package org.cairn.frontends.proximity;

import org.jspecify.annotations.NullMarked;
