package org.cairn.sensors.simulator;

import java.util.List;

/**
 * What the robot drives through.
 *
 * @param walls the surfaces that never move
 * @param tour the corners of a closed path that is clear of them
 * @param furniture what stands about at first
 */
record World(List<Segment> walls, List<Point> tour, List<Furniture> furniture) {}
