package org.cairn.matchers.histogram;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;
import org.cairn.api.sensor.PosedScan;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.PlainContext;
import org.junit.jupiter.api.Test;

/** That each option reaches the grid it is meant for. The method itself is tested with its library. */
class HistogramPluginTest {
    private static final List<PosedScan> LASER =
            Simulation.of("loop", 1, Map.of("maxScans", 30)).scans();
    private static final List<PosedScan> SONAR =
            Simulation.of("loop", 1, Map.of("maxScans", 60, "scanner", "sonar")).scans();

    @Test
    void theLasersCellSetsItsPrecision() {
        Match fine = match(LASER, Map.of());
        assertThat(fine.pose().length()).isLessThan(0.05);
        assertThat(match(LASER, Map.of("laserCellMetres", 0.2)).covariance().largestSigma())
                .isGreaterThan(2 * fine.covariance().largestSigma());
        assertThat(match(LASER, Map.of("sonarCellMetres", 0.3))).isEqualTo(fine);
    }

    @Test
    void aSonarHasACellOfItsOwn() {
        Match usual = match(SONAR, Map.of());
        assertThat(usual.pose().length()).isLessThan(0.15);
        assertThat(match(SONAR, Map.of("sonarCellMetres", 0.1))).isNotEqualTo(usual);
        assertThat(match(SONAR, Map.of("laserCellMetres", 0.3))).isEqualTo(usual);
    }

    @Test
    void aSmallRadiusLeavesOutTheFarWalls() {
        assertThat(match(LASER, Map.of("radiusMetres", 2))).isNotEqualTo(match(LASER, Map.of()));
    }

    /** Matches a run's odd scans with its even ones, from a guess that is off. The answer is the identity. */
    private static Match match(List<PosedScan> run, Map<String, ?> values) {
        return new HistogramPlugin()
                .open(new PlainContext(values))
                .prepare(half(run, 0))
                .match(half(run, 1), new Pose(0.2, -0.2, 0), Covariance.ofSigmas(0.2, 0.2, 0.02))
                .orElseThrow();
    }

    private static List<PosedScan> half(List<PosedScan> run, int parity) {
        return run.stream().filter(posed -> posed.scan().index() % 2 == parity).toList();
    }
}
