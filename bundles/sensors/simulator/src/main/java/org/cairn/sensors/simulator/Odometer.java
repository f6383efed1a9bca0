package org.cairn.sensors.simulator;

import java.util.Random;
import org.cairn.api.geometry.Pose;

/** Dead reckoning with wheels of slightly wrong and unequal size, and with slip that grows as a random walk. */
final class Odometer {
    private final Random random;
    private final double drift;
    private final double distanceScale;
    private final double turnScale;
    private final double radiansPerMetre;
    private final double radiansPerSecond;
    private Pose pose = Pose.IDENTITY;

    Odometer(SimulatorOptions options, Random random) {
        this.random = random;
        drift = options.drift();
        radiansPerSecond = Math.toRadians(options.gyroBiasDegreesPerSecond());
        distanceScale = 1 + bias(0.01);
        turnScale = options.skid() * (1 + bias(0.02));
        radiansPerMetre = bias(0.004);
    }

    Pose pose() {
        return pose;
    }

    void add(Pose motion, double seconds) {
        double metres = motion.length();
        double slip = drift * 0.01 * Math.sqrt(metres);
        double twist = drift * 0.01 * Math.sqrt(metres / 4 + Math.abs(motion.theta()));
        pose = pose.compose(new Pose(
                motion.x() * distanceScale + slip * random.nextGaussian(),
                motion.y() * distanceScale + slip / 3 * random.nextGaussian(),
                motion.theta() * turnScale
                        + radiansPerMetre * metres
                        + radiansPerSecond * seconds
                        + twist * random.nextGaussian()));
    }

    private double bias(double typical) {
        return drift * typical * random.nextDouble(0.5, 1.5) * (random.nextBoolean() ? 1 : -1);
    }
}
