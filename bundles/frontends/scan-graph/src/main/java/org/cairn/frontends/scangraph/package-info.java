/** Cairn's scan-graph front-end. */
@NullMarked
package org.cairn.frontends.scangraph;

import org.jspecify.annotations.NullMarked;
