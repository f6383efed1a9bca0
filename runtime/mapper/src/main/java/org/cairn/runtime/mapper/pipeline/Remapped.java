package org.cairn.runtime.mapper.pipeline;

import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.graph.PoseCovariance;

/**
 * A map that was made again, to take the place of the current one.
 *
 * @param map with all the scans so far
 * @param firstUnexamined the first keyframe that the recogniser has yet to look at
 * @param continues false if the robot's recording is no longer in it
 * @param text what the history says of it
 * @param covariance that of the pipeline which made it
 */
public record Remapped(SavedMap map, int firstUnexamined, boolean continues, String text, PoseCovariance covariance) {}
