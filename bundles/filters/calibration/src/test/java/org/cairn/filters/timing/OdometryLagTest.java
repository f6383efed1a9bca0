package org.cairn.filters.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OdometryLagTest {
    private static final double PERIOD = 0.1;

    @Property(tries = 30, seed = "1")
    void findsTheLagAtAnyGain(@ForAll long seed) {
        Random random = new Random(seed);
        double seconds = random.nextDouble(-0.7, 0.7);
        double gain = random.nextDouble(0.6, 2);
        OdometryLag lag = new OdometryLag();
        for (int scan = 0; scan < 300; scan++) {
            lag.add(
                    gain * turnBefore(scan * PERIOD),
                    turnBefore(scan * PERIOD + seconds) + random.nextGaussian(0, 0.002),
                    PERIOD);
        }
        assertThat(lag.estimate().value()).isCloseTo(seconds, within(0.021));
    }

    @Test
    void aSteadyTurnShowsNoLag() {
        OdometryLag lag = new OdometryLag();
        Random random = new Random(1);
        for (int scan = 0; scan < 300; scan++) {
            lag.add(0.1, random.nextGaussian(0.1, 0.002), PERIOD);
        }
        assertThat(lag.estimate()).isEqualTo(Estimate.UNKNOWN);
    }

    private static double turnBefore(double time) {
        return Math.sin(time) + Math.sin(0.37 * time) - Math.sin(time - PERIOD) - Math.sin(0.37 * (time - PERIOD));
    }
}
