package org.cairn.sensors.simulator;

import java.util.Random;
import java.util.SplittableRandom;
import org.cairn.api.geometry.Pose;

/** A noisy compass, deflected near steel: the disturbances belong to places, and are the same on every tour. */
final class Compass {
    /** Each square of this size holds one disturbance, which fades out within it. */
    private static final double SQUARE_METRES = 6;

    private static final double RADIUS_METRES = 2;

    private final SimulatorOptions options;
    private final Random random;

    Compass(SimulatorOptions options, Random random) {
        this.options = options;
        this.random = random;
    }

    double read(Pose pose) {
        double degrees = options.compassOffsetDegrees()
                + options.compassDisturbanceDegrees() * disturbance(pose)
                + options.compassNoiseDegrees() * random.nextGaussian();
        return Pose.wrap(pose.theta() + Math.toRadians(degrees));
    }

    /** From -1 to 1. */
    private double disturbance(Pose pose) {
        long column = (long) Math.floor(pose.x() / SQUARE_METRES);
        long row = (long) Math.floor(pose.y() / SQUARE_METRES);
        SplittableRandom square = new SplittableRandom((column * 100_003 + row) * 1_000_003 + options.layout());
        Point centre = new Point(
                column * SQUARE_METRES + square.nextDouble(RADIUS_METRES, SQUARE_METRES - RADIUS_METRES),
                row * SQUARE_METRES + square.nextDouble(RADIUS_METRES, SQUARE_METRES - RADIUS_METRES));
        double share = Math.min(1, centre.distanceTo(new Point(pose.x(), pose.y())) / RADIUS_METRES);
        return square.nextDouble(-1, 1) * (1 + Math.cos(Math.PI * share)) / 2;
    }
}
