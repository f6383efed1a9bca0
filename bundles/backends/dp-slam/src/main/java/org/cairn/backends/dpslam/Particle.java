package org.cairn.backends.dpslam;

import org.cairn.api.geometry.Pose;
import org.jspecify.annotations.Nullable;

/** A pose at one step of the filter, with the poses that led to it. Its map is in the {@link Ancestry}. */
final class Particle {
    final Pose pose;
    /** Relative to the others of its generation; at most 1. */
    final double weight;

    final int step;
    final @Nullable Particle parent;

    Particle(Pose pose, double weight, @Nullable Particle parent) {
        this.pose = pose;
        this.weight = weight;
        this.parent = parent;
        step = parent == null ? 0 : parent.step + 1;
    }
}
