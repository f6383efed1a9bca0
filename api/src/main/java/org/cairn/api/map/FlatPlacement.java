package org.cairn.api.map;

import org.cairn.api.geometry.Pose;

/** A {@link Placement} as the map keeps it: in one object, since there is one for every scan of a robot's life. */
record FlatPlacement(int keyframe, double x, double y, double theta) {
    static FlatPlacement of(Placement placement) {
        Pose offset = placement.offset();
        return new FlatPlacement(placement.keyframe(), offset.x(), offset.y(), offset.theta());
    }

    Placement unfolded() {
        return new Placement(keyframe, new Pose(x, y, theta));
    }
}
