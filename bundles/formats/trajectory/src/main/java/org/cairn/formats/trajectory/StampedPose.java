package org.cairn.formats.trajectory;

import org.cairn.api.geometry.Pose;

/**
 * The robot's base at one time.
 *
 * @param stamp seconds
 * @param pose in the trajectory's frame
 */
public record StampedPose(double stamp, Pose pose) {}
