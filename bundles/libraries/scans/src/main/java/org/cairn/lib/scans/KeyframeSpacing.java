package org.cairn.lib.scans;

import org.cairn.api.geometry.Pose;

/**
 * When the robot has moved enough for a new keyframe.
 *
 * @param metres the distance from the last one
 * @param radians the turn since the last one
 */
public record KeyframeSpacing(double metres, double radians) {
    public boolean isReached(Pose offset) {
        return offset.length() >= metres || Math.abs(offset.theta()) >= radians;
    }
}
