/** The {@code bayes} recogniser: several hypotheses over the places, weighed by occupancy histograms. */
@NullMarked
package org.cairn.frontends.placerecognition.bayes;

import org.jspecify.annotations.NullMarked;
