package org.cairn.sensors.simulator;

import java.util.Random;

/** The robot's computer, which stamps the readings. Times are seconds since the run began. */
final class Clock {
    private static final double FIRST_STAMP = 1000;

    private final SimulatorOptions options;
    private final Random random;

    Clock(SimulatorOptions options, Random random) {
        this.options = options;
        this.random = random;
    }

    static boolean isFaulty(SimulatorOptions options) {
        return options.stampLagSeconds() != 0 || options.stampJitterSeconds() != 0 || options.clockStepSeconds() != 0;
    }

    /** When the computer believes that a sweep began. Jitter only delays, as a busy computer does. */
    double noticed(double began) {
        return began + options.stampLagSeconds() + options.stampJitterSeconds() * Math.abs(random.nextGaussian());
    }

    double stamp(double seconds) {
        return FIRST_STAMP + seconds + (seconds >= options.clockStepAtSeconds() ? options.clockStepSeconds() : 0);
    }
}
