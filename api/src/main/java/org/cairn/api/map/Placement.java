package org.cairn.api.map;

import org.cairn.api.geometry.Pose;

/**
 * Where a scan was taken. It is held relative to a keyframe, so that it follows when the keyframe's estimate moves.
 *
 * @param keyframe the keyframe's id
 * @param offset the robot's base at the scan, seen from the keyframe
 */
public record Placement(int keyframe, Pose offset) {}
