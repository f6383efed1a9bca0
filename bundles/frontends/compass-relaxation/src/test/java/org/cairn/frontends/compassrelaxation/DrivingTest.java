package org.cairn.frontends.compassrelaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.Options;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.histograms.GridSettings;
import org.cairn.lib.histograms.HistogramTarget;
import org.cairn.sensors.simulator.Simulation;
import org.junit.jupiter.api.Test;

/** The front-end alone, with the histogram matcher, on simulated runs. */
class DrivingTest {
    private static final List<PosedScan> SONAR = Simulation.of(
                    "office", 3, Map.of("scanner", "sonar", "maxScans", 900, "compassOffsetDegrees", 130))
            .scans();
    private static final List<PosedScan> LASER =
            Simulation.of("loop", 1, Map.of("tours", 3)).scans();
    private static final int LAP = LASER.size() / 3;

    @Test
    void theFilteredCompassBeatsBothTheWheelsAndItsOwnReadings() {
        double filtered = headingError(drive(SONAR, Map.of()));
        double read = spread(SONAR.stream()
                .mapToDouble(at -> at.scan().compass() - at.pose().theta())
                .toArray());
        double wheels = spread(SONAR.stream()
                .mapToDouble(at -> at.scan().odometry().theta() - at.pose().theta())
                .toArray());
        assertThat(filtered).isLessThan(read / 2).isLessThan(wheels / 3);
        assertThat(headingError(drive(SONAR, Map.of("useCompass", false)))).isGreaterThan(filtered);
    }

    @Test
    void theCompassesNoiseIsLearntWhateverTheDrift() {
        Random random = new Random(1);
        for (double sigma : new double[] {0.015, 0.1}) {
            CompassNoise noise = new CompassNoise();
            IntStream.range(0, 1000).forEach(at -> noise.add(0.003 * at + random.nextGaussian(0, sigma)));
            assertThat(Math.sqrt(noise.variance())).isCloseTo(sigma, within(0.15 * sigma));
        }
    }

    @Test
    void relaxationSpreadsAClosuresErrorRoundTheLoop() {
        double[] left = IntStream.of(0, 1, 20)
                .mapToDouble(sweeps -> {
                    Frontend frontend = open(Map.of("sweeps", sweeps));
                    MapView map = closedLap(frontend);
                    Proposal.Builder drift = Proposal.on(map);
                    for (int place = 1; place < map.nodeLimit(); place++) {
                        drift.move(place, new Pose(0.02 * place, 0, 0).compose(map.estimate(place)));
                    }
                    // A new front-end takes the map as it finds it, and so does not yield to whoever moved it.
                    return driveOn(
                                    open(Map.of("sweeps", sweeps)),
                                    map.apply(drift.build(), "test"),
                                    LASER.subList(0, LAP + 40))
                            .chi2();
                })
                .toArray();

        assertThat(left[1]).isLessThan(left[0] / 2);
        assertThat(left[2]).isLessThan(left[1] / 2);
    }

    @Test
    void placesLieAMetreApartAndAreReusedOnTheWayBack() {
        List<PosedScan> run =
                Simulation.of("tunnel", 1, Map.of("scanner", "sonar")).scans();
        MapView map = drive(run, Map.of());
        assertThat(map.nodeCount()).as("20 m out and back").isBetween(18, 22);
        assertThat(map.constraints())
                .allSatisfy(link -> assertThat(
                                ((RelativePose) link.measurement()).pose().length())
                        .isBetween(0.9, 1.3));
        assertThat(drive(run, Map.of("placeMetres", 2)).nodeCount()).isBetween(9, 11);
    }

    @Test
    void aWrongLinkIsReplacedOnTheSecondPassThatContradictsIt() {
        Frontend frontend = open(Map.of());
        MapView map = closedLap(frontend);
        Constraint link = map.constraint(8);
        RelativePose right = (RelativePose) link.measurement();
        RelativePose wrong = new RelativePose(
                right.from(), right.to(), right.pose().compose(new Pose(0.35, 0, 0)), right.information());
        map = map.apply(Proposal.on(map).replaceConstraint(link.id(), wrong).build(), link.author());

        map = driveOn(frontend, map, LASER.subList(0, 2 * LAP));
        assertThat(map.constraint(link.id()).measurement()).isEqualTo(wrong);
        map = driveOn(frontend, map, LASER.subList(0, 3 * LAP));
        assertThat(((RelativePose) map.constraint(link.id()).measurement())
                        .pose()
                        .distanceTo(right.pose()))
                .isLessThan(0.12);
    }

    @Test
    void aFalseClosureIsDisabledOnTheSecondPassThatFindsNothingThere() {
        Frontend frontend = open(Map.of());
        MapView map = closedLap(frontend);
        int closure = map.constraintLimit();
        Proposal.Builder mistake = Proposal.on(map);
        mistake.addConstraint(
                Constraint.Kind.LOOP,
                new RelativePose(
                        3,
                        17,
                        new Pose(0.5, 0, 0.8),
                        Covariance.ofSigmas(0.05, 0.05, 0.02).toInformation()));
        map = driveOn(frontend, map.apply(mistake.build(), "recogniser"), LASER);
        assertThat(map.constraints())
                .filteredOn(link -> !link.enabled())
                .extracting(Constraint::id)
                .containsExactly(closure);
    }

    @Test
    void theRobotDoesNotLeapAcrossAClosureThatIsNotYetRelaxed() {
        Frontend frontend = open(Map.of());
        MapView map = closedLap(frontend);
        Proposal.Builder drift = Proposal.on(map);
        for (int place = 0; place < map.nodeLimit() / 2; place++) {
            drift.move(place, new Pose(20, 0, 0).compose(map.estimate(place)));
        }
        map = map.apply(drift.build(), "back-end");
        for (int scan = LAP; scan < LAP + 40; scan++) {
            map = driveOn(frontend, map, LASER.subList(0, scan + 1));
            assertThat(map.scanPose(scan).distanceTo(map.scanPose(scan - 1))).isLessThan(3.5);
        }
    }

    @Test
    void aLaserOverrulesOdometryThatHasTheDirectionOfTravelWrong() {
        List<PosedScan> run = new ArrayList<>();
        for (int at = 0; at < 15; at++) {
            PosedScan posed = LASER.get(4 * at);
            Pose moved = LASER.get(0).pose().between(posed.pose());
            Pose odometry = new Pose(-moved.x(), -moved.y(), moved.theta());
            Scan scan = new Scan(at, 0, at, posed.scan().sweep(), odometry, Double.NaN, Pose.IDENTITY);
            run.add(new PosedScan(scan, moved));
        }
        assertThat(drive(run, Map.of()).scanPose(14).distanceTo(run.get(14).pose()))
                .isLessThan(0.15);
    }

    /** One lap, and the closure that a recogniser would make. */
    private static MapView closedLap(Frontend frontend) {
        MapView map = driveOn(frontend, start(LASER), LASER.subList(0, LAP));
        int last = map.nodeLimit() - 1;
        Pose seen = LASER.get(0).pose().between(LASER.get(map.node(last).scan()).pose());
        Proposal.Builder closure = Proposal.on(map);
        closure.addConstraint(
                Constraint.Kind.LOOP,
                new RelativePose(
                        0, last, seen, ((RelativePose) map.constraint(0).measurement()).information()));
        return map.apply(closure.build(), "recogniser");
    }

    private static MapView drive(List<PosedScan> run, Map<String, ?> options) {
        return driveOn(open(options), start(run), run);
    }

    private static Frontend open(Map<String, ?> options) {
        return new CompassRelaxation(
                reference -> new HistogramTarget(reference, GridSettings.DEFAULT),
                Options.of(CompassRelaxationOptions.class, options));
    }

    private static MapView start(List<PosedScan> run) {
        return MapView.EMPTY.startRecording("simulator", run.get(0).scan(), Pose.IDENTITY);
    }

    private static MapView driveOn(Frontend frontend, MapView from, List<PosedScan> run) {
        MapView map = from;
        while (map.scanCount() < run.size()) {
            Scan scan = run.get(map.scanCount()).scan();
            map = map.append(scan, frontend.track(map, scan), CompassRelaxationPlugin.ID);
        }
        return map;
    }

    private static double headingError(MapView map) {
        return spread(SONAR.stream()
                .mapToDouble(at ->
                        map.scanPose(at.scan().index()).theta() - at.pose().theta())
                .toArray());
    }

    /** The standard deviation of angles that lie close together. */
    private static double spread(double[] angles) {
        double sum = 0;
        double squares = 0;
        for (double angle : angles) {
            double off = Pose.wrap(angle - angles[0]);
            sum += off / angles.length;
            squares += off * off / angles.length;
        }
        return Math.sqrt(squares - sum * sum);
    }
}
