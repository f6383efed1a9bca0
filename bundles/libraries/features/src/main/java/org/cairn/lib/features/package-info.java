/**
 * Line and corner features of laser scans, and the stochastic geometry that estimates, pairs and relocates them.
 *
 * <p>Everything that has a place is a pose whose error is expressed in its own frame, less the directions along which
 * it is symmetric. This is the SPmap of Castellanos, Montiel, Neira and Tardós.
 */
@Export
@NullMarked
package org.cairn.lib.features;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
