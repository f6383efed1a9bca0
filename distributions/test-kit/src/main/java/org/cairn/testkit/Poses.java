package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cairn.api.geometry.Pose;

/** Assertions on poses. */
final class Poses {
    /** An error in heading counts as the distance by which it moves a wall this many metres away. */
    private static final double LEVER_METRES = 2;

    private Poses() {}

    static void assertNear(Pose expected, Pose actual, double metres, String what) {
        Pose error = expected.between(actual);
        assertTrue(
                error.length() <= metres && Math.abs(error.theta()) * LEVER_METRES <= metres,
                () -> what + " is " + actual + ", not within " + metres + " m of " + expected);
    }
}
