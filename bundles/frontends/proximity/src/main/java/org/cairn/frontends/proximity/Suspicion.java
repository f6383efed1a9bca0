package org.cairn.frontends.proximity;

import java.util.Optional;
import org.cairn.api.geometry.Covariance;

/**
 * Notices that the robot keeps fitting an earlier pass badly although the graph is sure of its place. Tracking may have
 * slipped without knowing, so now and then a search is made wider than the graph asks for.
 */
final class Suspicion {
    /** Walls alone give less than this, wherever along a corridor they are matched. */
    private static final double CONVINCING_SCORE = 0.7;

    private static final int MISSES_PER_SEARCH = 4;
    private static final double METRES_PER_MISS = 0.15;
    private static final double MAX_METRES = 2;
    private static final double RADIANS = 0.06;

    private int misses;
    /** Further wide searches that are owed to a find which still needs confirming. */
    private int followUps;

    /** What to add to the next search's uncertainty; mostly nothing. */
    Optional<Covariance> widening() {
        double metres = Math.min(MAX_METRES, METRES_PER_MISS * misses);
        return followUps > 0 || (misses > 0 && misses % MISSES_PER_SEARCH == 0)
                ? Optional.of(Covariance.ofSigmas(metres, metres, RADIANS))
                : Optional.empty();
    }

    /** Takes note of what a search found, and whether that was accepted. */
    void note(Optional<Closure> found, boolean accepted) {
        boolean widened = widening().isPresent();
        if (accepted && (widened || found.orElseThrow().match().score() >= CONVINCING_SCORE)) {
            misses = 0;
            followUps = 0;
        } else {
            misses++;
            followUps = widened && found.isPresent() ? 2 : Math.max(0, followUps - 1);
        }
    }
}
