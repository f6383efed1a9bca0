package org.cairn.lib.histograms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Ring;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.sensors.simulator.Simulation;
import org.junit.jupiter.api.Test;

/** Grids, signatures and matches of simulated scans. Two seeds drive one tour with different noise. */
class MatchingTest {
    private static final Map<String, ?> LASER = Map.of("fieldOfViewDegrees", 360, "beams", 360);
    private static final Map<String, ?> SONAR = Map.of("scanner", "sonar");
    private static final List<PosedScan> FIRST = Simulation.of("loop", 1, LASER).scans();
    private static final List<PosedScan> SECOND =
            Simulation.of("loop", 2, LASER).scans();

    private final Random random = new Random(43);

    @Test
    void aLaserScanIsFoundWithinACellAndWithinItsCovariance() {
        for (int at = 10; at < 250; at += 12) {
            PosedScan seen = SECOND.get(at + 2);
            Pose guess = seen.pose().compose(nudge(0.3, 0.1));
            Match match = target(stretch(FIRST, at, 5, Pose.IDENTITY))
                    .match(stretch(SECOND, at + 2, 0, seen.pose()), guess, Covariance.ofSigmas(0.2, 0.2, 0.1))
                    .orElseThrow();
            Pose error = match.pose().between(seen.pose());
            assertThat(error.length()).isLessThan(GridSettings.LASER_CELL_METRES);
            assertThat(match.covariance().toInformation().chi2(error.x(), error.y(), error.theta()))
                    .isLessThan(16);
            assertThat(match.score()).isBetween(0.6, 1.0);
        }
    }

    @Test
    void angleHistogramsGiveTheHeadingWithNoCompassAndNoGuess() {
        for (int at = 10; at < 250; at += 30) {
            Pose truth = SECOND.get(at).pose();
            Match match = target(stretch(FIRST, at, 5, Pose.IDENTITY))
                    .match(
                            stretch(SECOND, at, 0, truth),
                            truth.compose(nudge(0.1, Math.PI)),
                            Covariance.ofSigmas(0.1, 0.1, 2))
                    .orElseThrow();
            assertThat(truth.between(match.pose()).theta()).isCloseTo(0, within(0.02));
        }
    }

    @Test
    void aGuessThatNoPeakBearsOutIsStillTried() {
        List<PosedScan> scans = stretch(FIRST, 40, 0, FIRST.get(40).pose());
        Headings headings = new Headings(scans, false);
        assertThat(headings.of(scans, 0.005, 0.03)).hasSize(1);
        List<Headings.Heading> tried = headings.of(scans, 0.06, 0.03);
        assertThat(tried.get(0).radians()).isCloseTo(0, within(0.005));
        assertThat(tried).extracting(Headings.Heading::radians).contains(0.06);
    }

    @Test
    void aBareCorridorLeavesItsLengthOpen() {
        List<PosedScan> tunnel =
                Simulation.of("tunnel", 1, Map.of("maxScans", 120)).scans();
        Pose truth = tunnel.get(60).pose();
        Match match = target(stretch(tunnel, 60, 55, Pose.IDENTITY))
                .match(
                        stretch(tunnel, 61, 0, truth),
                        truth.compose(new Pose(0, 0.2, 0)),
                        Covariance.ofSigmas(0.1, 0.1, 0.02))
                .orElseThrow();
        assertThat(truth.between(match.pose()).y()).isCloseTo(0, within(0.05));
        assertThat(match.covariance().xx())
                .isGreaterThan(25 * match.covariance().yy());
    }

    @Test
    void sonarTrailsMatchWithinACell() {
        List<PosedScan> first = Simulation.of("loop", 1, SONAR).scans();
        List<PosedScan> second = Simulation.of("loop", 2, SONAR).scans();
        List<Double> errors = new ArrayList<>();
        for (int at = 40; at < 250; at += 10) {
            Pose truth = second.get(at).pose();
            Match match = target(stretch(first, at, 35, Pose.IDENTITY))
                    .match(
                            stretch(second, at, 15, truth),
                            truth.compose(nudge(0.4, 0)),
                            Covariance.ofSigmas(0.2, 0.2, 0.02))
                    .orElseThrow();
            errors.add(match.pose().distanceTo(truth));
        }
        assertThat(errors.stream().filter(error -> error < GridSettings.SONAR_CELL_METRES))
                .hasSizeGreaterThanOrEqualTo(errors.size() * 4 / 5);
    }

    @Test
    void aSonarClearsItsConeAndAThinBeamItsLine() {
        double cone = Math.toRadians(25);
        double sectorCells = cone / 2 * 3 * 3 / (0.1 * 0.1);
        assertThat(knownCells(cone)).isBetween(0.6 * sectorCells, sectorCells);
        assertThat(knownCells(0)).isCloseTo(30, within(1.0));
    }

    @Test
    void scansWithoutEchoesMatchNothing() {
        List<PosedScan> blind = List.of(new PosedScan(FIRST.get(0).scan().withoutRanges(), Pose.IDENTITY));
        List<PosedScan> seeing = stretch(FIRST, 0, 0, FIRST.get(0).pose());
        Covariance window = Covariance.ofSigmas(0.1, 0.1, 0.1);
        assertThat(target(blind).match(seeing, Pose.IDENTITY, window)).isEmpty();
        assertThat(target(seeing).match(blind, Pose.IDENTITY, window)).isEmpty();
        assertThat(target(List.of()).match(seeing, Pose.IDENTITY, window)).isEmpty();
    }

    @Test
    void aSignatureFitsItsOwnPlaceBestFromAnyHeading() {
        List<Integer> places = List.of(20, 70, 120, 170, 220);
        for (int visited : places) {
            Pose robot = SECOND.get(visited).pose().compose(nudge(0.4, Math.PI));
            Signature seen = new Signature(stretch(SECOND, visited, 5, robot));
            double best = 0;
            Pose found = Pose.IDENTITY;
            for (int place : places) {
                Pose centre = FIRST.get(place).pose();
                Signature stored = new Signature(stretch(FIRST, place, 5, centre));
                for (int quarters = 0; quarters < 4; quarters++) {
                    Signature.Fit fit = stored.fit(seen, quarters);
                    if (fit.score() > best) {
                        best = fit.score();
                        found = centre.compose(fit.pose());
                    }
                }
            }
            assertThat(found.distanceTo(robot)).isLessThan(0.25);
            assertThat(robot.between(found).theta()).isCloseTo(0, within(0.05));
        }
    }

    @Test
    void onlyAWrongPosePutsWallsInEmptySpace() {
        Pose truth = SECOND.get(60).pose();
        List<PosedScan> reference = stretch(FIRST, 50, 10, Pose.IDENTITY);
        List<PosedScan> query = stretch(SECOND, 60, 10, truth);
        assertThat(Contradiction.between(reference, query, truth)).isLessThan(0.02);
        assertThat(Contradiction.between(reference, query, truth.compose(new Pose(0.5, 0.5, 0))))
                .isGreaterThan(0.2);
    }

    /** How many cells of 0.1 m one echo from 3 m tells of: equation 19 against nothing counts the unknown ones. */
    private static double knownCells(double cone) {
        RangeFinder finder = new RangeFinder("one", new Ring(List.of(new Pose(0.01, 0.01, 0)), cone), 0, 6, 0);
        Scan scan = new Scan(0, 0, 0, new Sweep(finder, new float[] {3}), null, Double.NaN, Pose.IDENTITY);
        Histogram x = new LocalGrid(List.of(new PosedScan(scan, Pose.IDENTITY)), Pose.IDENTITY, 40, 0.1, false)
                .histograms(0, 0, 40)
                .x();
        return 80 * 80 * (1 - x.match(new Histogram(new int[80], new int[80], 80), 0));
    }

    private Pose nudge(double metres, double radians) {
        return new Pose(
                metres * random.nextDouble(-1, 1),
                metres * random.nextDouble(-1, 1),
                radians * random.nextDouble(-1, 1));
    }

    private static HistogramTarget target(List<PosedScan> reference) {
        return new HistogramTarget(reference, GridSettings.DEFAULT);
    }

    /** The scans within {@code reach} of one, as seen from {@code frame}. */
    private static List<PosedScan> stretch(List<PosedScan> run, int middle, int reach, Pose frame) {
        return IntStream.rangeClosed(middle - reach, middle + reach)
                .mapToObj(at -> new PosedScan(
                        run.get(at).scan(), frame.between(run.get(at).pose())))
                .toList();
    }
}
