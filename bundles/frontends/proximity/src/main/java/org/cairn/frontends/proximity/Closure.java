package org.cairn.frontends.proximity;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.plugin.Match;

/** A match of keyframe {@code to} with the place of keyframe {@code from}, in whose frame it is. */
record Closure(int from, int to, Match match) {
    private static final double SAME_METRES = 0.5;
    private static final double SAME_RADIANS = 0.1;

    RelativePose measurement() {
        return new RelativePose(from, to, match.pose(), match.covariance().toInformation());
    }

    /** Where this closure puts a keyframe that is well connected to {@code to}, in the map's frame. */
    Pose implied(MapView view, int keyframe) {
        return view.estimate(from)
                .compose(match.pose())
                .compose(view.estimate(to).between(view.estimate(keyframe)));
    }

    /** Whether both put this closure's {@code to} in about the same place. */
    boolean agreesWith(MapView view, Closure other) {
        return isAt(view, other.implied(view, to));
    }

    boolean agreesWithEstimates(MapView view) {
        return isAt(view, view.estimate(to));
    }

    private boolean isAt(MapView view, Pose pose) {
        Pose gap = pose.between(view.estimate(from).compose(match.pose()));
        return gap.length() <= SAME_METRES && Math.abs(gap.theta()) <= SAME_RADIANS;
    }
}
