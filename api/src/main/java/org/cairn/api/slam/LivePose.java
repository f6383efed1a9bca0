package org.cairn.api.slam;

import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Fix;

/**
 * A scan's pose as it was known when the scan was tracked. The map's own poses improve on it later.
 *
 * @param scan its index in {@link Slam#view}
 * @param stamp its stamp
 * @param pose the robot's base; in a frame of its own unless it is {@link #located}
 * @param fix where in the map the robot may be
 */
public record LivePose(int scan, double stamp, Pose pose, Fix fix) {
    /** Whether the pose is in the map's frame, and can be driven by. */
    public boolean located() {
        return fix.located();
    }

    /** In the pose's own frame; empty unless it is located. */
    public Optional<Covariance> covariance() {
        return fix.place().map(Fix.Hypothesis::covariance);
    }
}
