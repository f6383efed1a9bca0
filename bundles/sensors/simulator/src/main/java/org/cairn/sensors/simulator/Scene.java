package org.cairn.sensors.simulator;

import org.cairn.api.geometry.Pose;
import org.cairn.sensors.simulator.SimulatorOptions.Finish;

/**
 * What the beams of one sweep can meet.
 *
 * @param world matt walls and furniture
 * @param finished the other walls
 * @param people their legs, in the world's frame
 * @param body what travels with the robot, in the frame of its base
 */
record Scene(RayCaster world, FinishedWalls finished, RayCaster people, RayCaster body) {
    private static final int MOST_BOUNCES = 3;
    /** A beam goes on from this far past a wall, so as not to meet it again. */
    private static final double ONWARD_METRES = 1e-6;

    /** Walls that answer only a beam that meets them at least as squarely as {@code leastFacing}, a cosine. */
    record FinishedWalls(RayCaster caster, Finish finish, double leastFacing) {}

    /** What a laser beam measures, without noise; {@code beam} is given in the frame of {@code base}. */
    double range(Pose base, Pose beam, double reach) {
        return Math.min(follow(base.compose(beam), reach, MOST_BOUNCES), body.cast(beam, reach));
    }

    private double follow(Pose ray, double reach, int bounces) {
        double matt = Math.min(world.cast(ray, reach), people.cast(ray, reach));
        RayCaster walls = finished.caster();
        double range = walls.cast(ray, reach);
        if (range >= matt) {
            return matt;
        } else if (finished.finish() == Finish.BLACK || bounces == 0) {
            return Double.POSITIVE_INFINITY;
        } else if (walls.facing() >= finished.leastFacing()) {
            return range;
        }
        double turn = finished.finish() == Finish.GLASS ? 0 : 2 * (walls.surfaceAngle() - ray.theta());
        Pose onward = ray.compose(new Pose(range, 0, turn)).compose(new Pose(ONWARD_METRES, 0, 0));
        return range + follow(onward, reach - range, bounces - 1);
    }
}
