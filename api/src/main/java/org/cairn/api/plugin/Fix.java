package org.cairn.api.plugin;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;

/**
 * Where in the map the robot's base is at one scan.
 *
 * @param located whether the first hypothesis can be driven by
 * @param hypotheses the likeliest first; at least one if it is located, and at most {@link #MAX_HYPOTHESES}
 */
public record Fix(boolean located, List<Hypothesis> hypotheses) {
    public static final int MAX_HYPOTHESES = 1000;

    /** The robot may be anywhere. */
    public static final Fix NONE = new Fix(false, List.of());

    public Fix {
        hypotheses = List.copyOf(hypotheses);
        if ((located && hypotheses.isEmpty()) || hypotheses.size() > MAX_HYPOTHESES) {
            throw new IllegalArgumentException("A fix cannot have " + hypotheses.size() + " hypotheses");
        }
    }

    /**
     * One place where the robot may be.
     *
     * @param pose in the map's frame
     * @param covariance positive definite, in the pose's own frame
     * @param probability from 0 to 1; what the hypotheses leave is the chance that it is elsewhere
     */
    public record Hypothesis(Pose pose, Covariance covariance, double probability) {
        public Hypothesis {
            if (!pose.isFinite() || !covariance.isPositiveDefinite() || !(probability >= 0 && probability <= 1)) {
                throw new IllegalArgumentException(
                        "A hypothesis needs a finite pose, a positive definite covariance and a probability");
            }
        }
    }

    /** The robot's place, if it is located. */
    public Optional<Hypothesis> place() {
        return located ? Optional.of(hypotheses.get(0)) : Optional.empty();
    }
}
