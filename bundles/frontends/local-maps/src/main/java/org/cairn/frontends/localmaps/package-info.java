/** Cairn's local-maps front-end. */
@NullMarked
package org.cairn.frontends.localmaps;

import org.jspecify.annotations.NullMarked;
