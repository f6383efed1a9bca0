package org.cairn.lib.ros2;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RosClockTest {
    @Test
    void followsASimulationBackWhileElapsedTimeGoesOn() {
        RosClock clock = new RosClock(true);
        assertThat(clock.isRunning()).isFalse();
        assertThat(DoubleStream.of(100, 101, 100.9, 5, 7).mapToObj(clock::tick).toList())
                .containsExactly(false, false, false, true, false);
        assertThat(clock.now()).isEqualTo(7);
        assertThat(clock.elapsed()).isEqualTo(103);
    }
}
