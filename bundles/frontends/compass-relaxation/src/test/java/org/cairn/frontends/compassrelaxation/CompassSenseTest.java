package org.cairn.frontends.compassrelaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.sensors.simulator.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On simulated sonar robots. */
class CompassSenseTest {
    private static final List<PosedScan> OFFICE = tour("office", 0);

    @ParameterizedTest
    @ValueSource(doubles = {0.98, 1, 1.02})
    void wallsCalibrateTheOdometer(double scale) {
        CompassSense sense = new CompassSense(0);
        for (int at = 1; at < OFFICE.size(); at++) {
            Pose truth = OFFICE.get(at - 1).pose().between(OFFICE.get(at).pose());
            Pose step = new Pose(truth.x() / scale, truth.y(), truth.theta());
            sense.advance(step, false, OFFICE.get(at).scan().compass());
            sense.listen(step, OFFICE.get(at).scan());
        }

        assertThat(sense.scale()).isCloseTo(scale, within(0.004));
    }

    @Test
    void wallsSteadyTheHeadingThroughMagneticDisturbances() {
        assertThat(headingError(OFFICE, true)).isLessThan(0.7 * headingError(OFFICE, false));
    }

    @Test
    void inPlansWithAndWithoutRightAnglesWallsDoNoHarmOnAverage() {
        double[] ratios = IntStream.rangeClosed(1, 12)
                .mapToObj(layout -> tour("random", layout))
                .mapToDouble(run -> headingError(run, true) / headingError(run, false))
                .toArray();

        assertThat(Arrays.stream(ratios).average().orElseThrow()).isLessThan(1.05);
    }

    private static List<PosedScan> tour(String world, int layout) {
        return Simulation.of(world, 3, Map.of("scanner", "sonar", "layout", layout))
                .scans();
    }

    /** The root of the mean square, as it is known at each scan. */
    private static double headingError(List<PosedScan> run, boolean listening) {
        CompassSense sense = new CompassSense(run.get(0).scan().compass());
        double squares = 0;
        for (int at = 1; at < run.size(); at++) {
            Scan scan = run.get(at).scan();
            Pose step = scan.odometrySince(run.get(at - 1).scan()).orElseThrow();
            sense.advance(step, false, scan.compass());
            if (listening) {
                sense.listen(step, scan);
            }
            squares +=
                    Math.pow(Pose.wrap(sense.pose().theta() - run.get(at).pose().theta()), 2);
        }
        return Math.sqrt(squares / run.size());
    }
}
