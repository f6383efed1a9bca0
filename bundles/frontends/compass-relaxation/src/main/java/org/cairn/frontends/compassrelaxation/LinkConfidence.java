package org.cairn.frontends.compassrelaxation;

import java.util.HashMap;
import java.util.Map;

/** How far each link is trusted: equations 17 and 18 of Duckett et al. */
final class LinkConfidence {
    private static final double INITIAL = 0.5;
    private static final double RATE = 0.5;
    private static final double LEAST = 0.2;

    private final Map<Integer, Double> byConstraint = new HashMap<>();

    double of(int constraint) {
        return byConstraint.getOrDefault(constraint, INITIAL);
    }

    void confirm(int constraint) {
        byConstraint.put(constraint, RATE + (1 - RATE) * of(constraint));
    }

    /** Returns whether the link has to go. Whatever takes its place starts afresh. */
    boolean contradict(int constraint) {
        double lowered = (1 - RATE) * of(constraint);
        byConstraint.put(constraint, lowered < LEAST ? INITIAL : lowered);
        return lowered < LEAST;
    }
}
