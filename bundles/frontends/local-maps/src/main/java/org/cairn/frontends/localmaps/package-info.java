/**
 * The local level of Estrada, Neira and Tardós, "Hierarchical SLAM: Real-Time Accurate Mapping of Large Environments",
 * section II: independent stochastic maps of bounded size, and the links between them.
 */
@NullMarked
package org.cairn.frontends.localmaps;

import org.jspecify.annotations.NullMarked;
