package org.cairn.lib.features;

import org.cairn.api.geometry.Pose;

/** Something whose place a {@link StochasticMap} estimates: a pose, a line or a point. */
public final class Element {
    final Binding binding;
    Pose pose;
    /** Its first row and column in the map's covariance. */
    int column;

    Element(Binding binding, Pose pose, int column) {
        this.binding = binding;
        this.pose = pose;
        this.column = column;
    }

    /** The current estimate, in the map's frame. */
    public Pose pose() {
        return pose;
    }
}
