package org.cairn.api.sensor;

import org.cairn.api.geometry.Pose;

/**
 * A scan placed in some frame.
 *
 * @param scan the scan
 * @param pose the robot's base at the scan's stamp
 */
public record PosedScan(Scan scan, Pose pose) {}
