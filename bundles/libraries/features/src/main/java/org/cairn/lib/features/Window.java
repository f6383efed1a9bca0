package org.cairn.lib.features;

import org.cairn.api.geometry.Pose;

/** The poses within so many metres and radians of a centre. */
public record Window(Pose centre, double metres, double radians) {
    /** No prior at all. */
    public static final Window ANYWHERE = new Window(Pose.IDENTITY, Double.POSITIVE_INFINITY, Math.PI);

    public boolean contains(Pose pose) {
        return centre.distanceTo(pose) <= metres && Math.abs(Pose.wrap(pose.theta() - centre.theta())) <= radians;
    }
}
