package org.cairn.frontends.placerecognition.bayes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;
import org.cairn.sensors.simulator.Simulation;
import org.junit.jupiter.api.Test;

/** The recogniser on simulated runs, with the histogram matcher for its close look. */
class BayesTest {
    private static final int SCANS_A_METRE = 4;
    private static final Covariance SLIGHT = Covariance.ofSigmas(0.05, 0.05, 0.01);
    private static final Pose UNRELATED = new Pose(-90, 40, 2.5);
    private static final List<PosedScan> OFFICE = run("office", "laser", 1, 0, 80);

    @Test
    void aRestartIsFoundWithinTenMetres() {
        Outing outing = new Outing(OFFICE, SLIGHT, Map.of());
        for (int start : new int[] {5, 30, 55}) {
            assertRight(outing.restart(run("office", "laser", 2, start, 10), UNRELATED), 0.15);
        }
    }

    @Test
    void anotherBuildingIsNotMistakenForTheMappedOne() {
        assertThat(new Outing(OFFICE, SLIGHT, Map.of()).restart(run("building", "laser", 2, 0, 25), UNRELATED))
                .isEmpty();
    }

    @Test
    void aRestartAmongIdenticalCorridorsWaitsForWhatTellsThemApart() {
        Outing outing = new Outing(run("corridors", "laser", 1, 0, 125), SLIGHT, Map.of());
        List<PosedScan> run = run("corridors", "laser", 2, 33, 35);
        int alike = 12 * SCANS_A_METRE;
        assertThat(outing.restart(run.subList(0, alike), UNRELATED)).isEmpty();
        assertRight(outing.driveOn(run.subList(alike, run.size()), UNRELATED), 0.15);
    }

    @Test
    void thePriorKeepsANewCorridorApartFromItsMappedTwins() {
        List<PosedScan> run = run("corridors", "laser", 1, 0, 90);
        int learnt = 25 * SCANS_A_METRE;
        Outing outing = new Outing(run.subList(0, learnt), SLIGHT, Map.of());
        assertThat(outing.driveOn(run.subList(learnt, run.size()), Pose.IDENTITY))
                .allMatch(error -> error < 0.15);
    }

    @Test
    void aLoopIsClosedSoonAfterADriftThatTheGraphAllows() {
        Outing outing = new Outing(OFFICE, Covariance.ofSigmas(6, 6, 0.4), Map.of());
        assertRight(outing.driveOn(run("office", "laser", 2, 0, 12), new Pose(7, -9, 0.5)), 0.15);
    }

    @Test
    void aHypothesisThatTheGraphDeniesHasToHold() {
        Outing outing = new Outing(OFFICE, SLIGHT, Map.of("overruleMetres", 15));
        List<PosedScan> run = run("office", "laser", 2, 0, 30);
        int early = 14 * SCANS_A_METRE;
        assertThat(outing.driveOn(run.subList(0, early), UNRELATED)).isEmpty();
        assertRight(outing.driveOn(run.subList(early, run.size()), UNRELATED), 0.15);
        assertThat(outing.closed().estimate(OFFICE.size()).distanceTo(run.get(0).pose()))
                .as("the link across the jump gave way")
                .isLessThan(0.5);
        assertThat(outing.closed().chi2()).isLessThan(1);
    }

    @Test
    void aSonarRingClosesALoop() {
        Outing outing = new Outing(run("office", "sonar", 1, 0, 60), Covariance.ofSigmas(0.3, 0.3, 0.02), Map.of());
        assertRight(outing.driveOn(run("office", "sonar", 2, 0, 25), new Pose(0.4, -0.3, 0)), 0.3);
    }

    @Test
    void placesGoWithTheirScans() {
        Outing outing = new Outing(OFFICE, SLIGHT, Map.of());
        outing.forgetScans(0, 30 * SCANS_A_METRE);
        assertThat(outing.restart(run("office", "laser", 2, 5, 10), UNRELATED)).isEmpty();
        assertRight(outing.restart(run("office", "laser", 2, 55, 10), UNRELATED), 0.15);
    }

    private static void assertRight(List<Double> errors, double metres) {
        assertThat(errors).isNotEmpty().allMatch(error -> error < metres);
    }

    private static List<PosedScan> run(String world, String scanner, int seed, int fromMetres, int metres) {
        // At half a metre a second.
        int scansAMetre = scanner.equals("sonar") ? 2 * SCANS_A_METRE : SCANS_A_METRE;
        Map<String, ?> options = Map.of(
                "scanner",
                scanner,
                "scansPerSecond",
                scansAMetre / 2,
                "startMetres",
                fromMetres,
                "maxScans",
                scansAMetre * metres);
        return Simulation.of(world, seed, options).scans();
    }
}
