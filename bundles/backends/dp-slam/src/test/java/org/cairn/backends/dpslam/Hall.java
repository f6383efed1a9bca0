package org.cairn.backends.dpslam;

import java.util.Random;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;

/** A simulated rectangular hall around the origin, as a laser with a half circle of view sees it. */
record Hall(double halfLength, double halfWidth) {
    private static final double REACH_METRES = 10;
    private static final RangeFinder LASER =
            new RangeFinder("laser", new Fan(Pose.IDENTITY, -Math.PI / 2, Math.PI / 180, 181), 0, REACH_METRES, 0);

    Scan scan(Pose from) {
        Random noise = new Random(from.hashCode());
        float[] ranges = new float[LASER.beams().count()];
        for (int beam = 0; beam < ranges.length; beam++) {
            double direction = from.theta() + LASER.beams().angle(beam);
            double range = Math.min(
                    toWall(from.x(), Math.cos(direction), halfLength),
                    toWall(from.y(), Math.sin(direction), halfWidth));
            ranges[beam] = range < REACH_METRES ? (float) noise.nextGaussian(range, 0.005) : Float.POSITIVE_INFINITY;
        }
        return new Scan(0, 0, 0, new Sweep(LASER, ranges), null, Double.NaN, Pose.IDENTITY);
    }

    private static double toWall(double place, double rate, double wall) {
        return Math.abs((Math.copySign(wall, rate) - place) / rate);
    }
}
