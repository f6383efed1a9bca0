package org.cairn.api.plugin;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;

/**
 * Where a query fits a reference.
 *
 * @param pose the query's frame in the reference's
 * @param covariance what the geometry says, without the guess. Positive definite, and large along a direction that it
 *     leaves open, such as that of a featureless corridor
 * @param score how much of the query the reference explains, from 0 (nothing) to 1 (all of it)
 */
public record Match(Pose pose, Covariance covariance, double score) {}
