/** Place recognition by the features of small regions: Estrada, Neira and Tardós, "Hierarchical SLAM", section II-D. */
@NullMarked
package org.cairn.frontends.placerecognition.relocation;

import org.jspecify.annotations.NullMarked;
