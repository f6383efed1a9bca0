package org.cairn.frontends.compassrelaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cairn.api.geometry.Pose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WallTrackTest {
    /** The wall is at x = 3, and the beams point up to 0.2 rad beside its normal. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.2, 0, 0.2})
    void aZigzagGivesTheScaleWhereverTheBeamsPoint(double beam) {
        double scale = 1.02;
        WallTrack wall = new WallTrack(new Pose(0, 0, beam), 3, 0.44, 0);
        for (int step = 0; step <= 40; step++) {
            double x = 0.05 * step;
            double y = 0.08 * Math.abs(step - 20) - 1.6;
            wall.add(new Pose(x / scale, y / scale, beam), 3 - x, 0.1 * step);
        }
        assertThat(wall.estimate().orElseThrow().excess()).isCloseTo(scale - 1, within(0.002));
    }
}
