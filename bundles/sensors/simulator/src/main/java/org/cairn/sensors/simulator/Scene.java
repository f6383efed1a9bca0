package org.cairn.sensors.simulator;

import org.cairn.api.geometry.Pose;

/**
 * What the beams of one sweep can meet.
 *
 * @param world walls and furniture
 * @param people their legs, in the world's frame
 * @param body what travels with the robot, in the frame of its base
 */
record Scene(RayCaster world, RayCaster people, RayCaster body) {
    /** What a laser beam measures, without noise; {@code beam} is given in the frame of {@code base}. */
    double range(Pose base, Pose beam, double reach) {
        Pose ray = base.compose(beam);
        return Math.min(world.cast(ray, reach), Math.min(people.cast(ray, reach), body.cast(beam, reach)));
    }
}
