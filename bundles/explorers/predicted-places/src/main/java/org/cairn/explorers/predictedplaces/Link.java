package org.cairn.explorers.predictedplaces;

/** A way between two places, with the confidence of Yamauchi and Beer. */
final class Link {
    private static final double ADAPTATION_RATE = 0.5;
    private static final double LEAST_CONFIDENCE = 0.2;

    private double confidence = 0.5;
    private boolean traversed;

    /** Equation 17, from the second traversal on. */
    void succeed() {
        confidence = traversed ? ADAPTATION_RATE + (1 - ADAPTATION_RATE) * confidence : confidence;
        traversed = true;
    }

    /** Equation 18. */
    void fail() {
        confidence = (1 - ADAPTATION_RATE) * confidence;
    }

    /** False while it is only inferred. */
    boolean isTraversed() {
        return traversed;
    }

    boolean isDeleted() {
        return confidence < LEAST_CONFIDENCE;
    }
}
