package org.cairn.api.plugin;

/** Something in a map that not every back-end handles. */
public enum GraphFeature {
    FIXED_NODES,
    PRIORS,
    LANDMARKS,
    /** Constraints over more than two nodes. */
    JOINT_CONSTRAINTS
}
