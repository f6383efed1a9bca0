/** Cairn's place recognisers. */
@NullMarked
package org.cairn.frontends.placerecognition;

import org.jspecify.annotations.NullMarked;
