package org.cairn.api.plugin;

import org.cairn.api.map.Proposal;

/**
 * The outcome of {@link Backend#solve}.
 *
 * @param proposal the new estimates
 * @param iterations how many iterations were made
 * @param converged false if the solve stopped short of its own criterion
 */
public record Solution(Proposal proposal, int iterations, boolean converged) {}
