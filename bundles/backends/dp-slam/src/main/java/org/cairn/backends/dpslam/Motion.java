package org.cairn.backends.dpslam;

import org.cairn.api.geometry.Pose;

/**
 * What the front-end reports between two steps of the filter.
 *
 * @param speedUpMetres how much further forward the robot went in the last scan than in the last scan of the step
 *     before. An odometer that is read earlier or later than the laser errs in proportion to it.
 * @param speedUpRadians the same for turning
 */
record Motion(Pose change, double speedUpMetres, double speedUpRadians) {}
