package org.cairn.api.plugin;

import java.util.Optional;
import java.util.OptionalInt;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Turns the map into estimates. It runs beside tracking, taking turns with the recogniser.
 *
 * <p>It starts from the view's estimates, so that taking over causes no jump, and ignores disabled constraints. In each
 * connected part of the graph, what fixed nodes and priors leave free is settled by keeping the lowest keyframe where
 * it is.
 */
@ConsumerType
public interface Backend extends Worker {
    /**
     * Takes in what is new and improves the estimates, with an effort that suits a robot that is driving. It is called
     * after one or more keyframes or constraints have changed. Move only the nodes that need it.
     */
    Proposal update(MapView view);

    /**
     * Works on the whole map until it converges, as at the end of a run.
     *
     * @param maxIterations the most iterations to make, or empty for the back-end's own limit
     */
    Solution solve(MapView view, OptionalInt maxIterations);

    /**
     * The marginal covariance of keyframe {@code to} as seen from keyframe {@code from}, in the graph of the latest
     * {@link #update} or {@link #solve}. Empty where the back-end offers none, or the two are not connected.
     */
    default Optional<Covariance> marginal(int from, int to) {
        return Optional.empty();
    }
}
