/** Cairn's compass-relaxation front-end. */
@NullMarked
package org.cairn.frontends.compassrelaxation;

import org.jspecify.annotations.NullMarked;
