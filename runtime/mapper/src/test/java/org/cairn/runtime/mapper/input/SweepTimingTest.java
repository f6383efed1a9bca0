package org.cairn.runtime.mapper.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A robot in the middle of a 6 by 4 m room swings left and right, and its driver may lie about the time. */
class SweepTimingTest {
    private static final double PERIOD = 0.15;
    private static final int BEAMS = 360;
    private static final Fan FAN = new Fan(Pose.IDENTITY, -Math.PI, 2 * Math.PI / BEAMS, BEAMS);
    private static final RangeFinder STATED = new RangeFinder("scan", FAN, 0, 10, PERIOD / BEAMS);

    @ParameterizedTest
    @CsvSource({"false, 0, 0", "true, 0, 1", "false, 0.3, 1", "true, 0.16, 1"})
    void findsTheTrueOrderAndDelay(boolean reversed, double delay, int notices) {
        PoseTrack odometry = new PoseTrack();
        List<String> said = new ArrayList<>();
        SweepTiming timing = new SweepTiming(odometry, said::add);
        Random noise = new Random(1);
        for (int tick = 0; tick < 200; tick++) {
            double now = 100 + tick * PERIOD / 5;
            odometry.add(now, new Pose(0, 0, heading(now)));
            if (tick % 5 == 4 && tick > 20) {
                double stamp = now - PERIOD;
                timing.observe(new Reading.Ranges(stamp, sweep(stamp - delay, reversed, noise), null));
            }
        }
        Sweep ordered = timing.ordered(new Sweep(STATED, new float[BEAMS]));
        assertThat(ordered.finder().secondsPerBeam()).isEqualTo((reversed ? -PERIOD : PERIOD) / BEAMS);
        assertThat(timing.shiftSeconds()).isCloseTo(-delay, within(0.021));
        assertThat(said).hasSize(notices);
    }

    private static double heading(double time) {
        return 0.4 * Math.sin(2 * time);
    }

    private static Sweep sweep(double start, boolean reversed, Random noise) {
        float[] ranges = new float[BEAMS];
        for (int beam = 0; beam < BEAMS; beam++) {
            double angle = FAN.angle(beam) + heading(start + (reversed ? BEAMS - 1 - beam : beam) * PERIOD / BEAMS);
            double wall = Math.min(3 / Math.abs(Math.cos(angle)), 2 / Math.abs(Math.sin(angle)));
            ranges[beam] = (float) (wall + 0.01 * noise.nextGaussian());
        }
        return new Sweep(STATED, ranges);
    }
}
