package org.cairn.sensors.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.lib.text.InputSource;
import org.cairn.lib.text.OutputFiles;
import org.cairn.sensors.carmen.CarmenPlugin;
import org.cairn.testing.SensorRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    @TempDir
    Path folder;

    @Test
    void theSeedAloneDecidesTheRun() {
        Map<String, ?> brief = Map.of("maxScans", 30, "compass", true);
        assertThat(Simulation.of("loop", 1, brief).moments())
                .isEqualTo(Simulation.of("loop", 1, brief).moments())
                .isNotEqualTo(Simulation.of("loop", 2, brief).moments());
    }

    @ParameterizedTest
    @CsvSource({
        "loop, 0.5",
        "loop, 40",
        "building, 2",
        "office, 2",
        "corridors, 2",
        "floors, 1",
        "tunnel, 2",
        "campus, 1"
    })
    void everyTourClosesAndKeepsClearOfEverything(String world, double rate) {
        for (int layout = 0; layout < 3; layout++) {
            assertTourIsSound(world, Map.of("scansPerSecond", rate, "layout", layout, "campusBlocks", layout + 1));
        }
    }

    @Test
    void plansATourOfARosMap() {
        MapView view = Simulation.of("loop", 1, Map.of()).trueMap();
        try (OutputFiles files = OutputFiles.in(folder)) {
            RosMap.write(OccupancyGrid.of(view).image(), view, files);
            files.commit();
        }
        List<Moment> run = assertTourIsSound(folder.resolve("map.yaml").toString(), Map.of());
        for (Pose corner : List.of(new Pose(1, 1, 0), new Pose(9, 1, 0), new Pose(9, 7, 0), new Pose(1, 7, 0))) {
            assertThat(run).anyMatch(moment -> moment.truth().distanceTo(corner) < 3);
        }
    }

    @Test
    void castsAsASearchOfAllSegmentsWould() {
        Random random = new Random(1);
        List<Segment> segments = Stream.generate(() -> new Segment(
                        new Point(random.nextDouble(20), random.nextDouble(20)),
                        new Point(random.nextDouble(20), random.nextDouble(20))))
                .limit(12)
                .toList();
        RayCaster caster = new RayCaster(segments);
        List<RayCaster> singles = segments.stream()
                .map(segment -> new RayCaster(List.of(segment)))
                .toList();
        for (int trial = 0; trial < 2000; trial++) {
            Pose ray = new Pose(random.nextDouble(-3, 23), random.nextDouble(-3, 23), random.nextDouble(7));
            double cos = Math.cos(ray.theta());
            double sin = Math.sin(ray.theta());
            double range = caster.cast(ray.x(), ray.y(), cos, sin, 40);
            assertThat(range)
                    .isEqualTo(singles.stream()
                            .mapToDouble(one -> one.cast(ray.x(), ray.y(), cos, sin, 40))
                            .min()
                            .orElseThrow());
            Point end = new Point(ray.x() + range * cos, ray.y() + range * sin);
            assertThat(Double.isInfinite(range)
                            || segments.stream().anyMatch(segment -> segment.distanceTo(end) < 1e-9))
                    .isTrue();
        }
    }

    @Test
    void sweptBeamsOfBothScannersEndOnTheWalls() {
        Map<String, ?> options = Map.of("rangeNoiseMetres", 0, "sweepSeconds", 0.1, "secondScanner", true, "beams", 19);
        for (PosedScan posed : Simulation.of("tunnel", 1, options).scans()) {
            Scan scan = posed.scan();
            for (int beam = 0; beam < scan.beamCount(); beam++) {
                if (scan.hit(beam)) {
                    Pose end = new Pose(scan.x(beam, scan.range(beam)), scan.y(beam, scan.range(beam)), 0);
                    assertThat(Math.abs(posed.pose().compose(end).y() - 1.2)).isCloseTo(1.2, within(2e-3));
                }
            }
        }
    }

    @Test
    void odometryDriftsAndTheCompassDoesNot() {
        List<Moment> run = Simulation.of("office", 1, Map.of("scanner", "sonar", "scansPerSecond", 2))
                .moments();
        Pose start = run.get(0).truth();
        assertThat(run.stream()
                        .mapToDouble(moment -> start.compose(moment.odometry()).distanceTo(moment.truth()))
                        .max()
                        .orElseThrow())
                .isBetween(1.0, 30.0);
        double[] errors = run.stream()
                .mapToDouble(moment -> Math.toDegrees(
                        Math.abs(Pose.wrap(moment.compass() - moment.truth().theta()))))
                .sorted()
                .toArray();
        assertThat(errors[errors.length / 2]).isLessThan(3);
        assertThat(errors[errors.length - 1]).as("a local disturbance").isBetween(9.0, 25.0);
    }

    @Test
    void movesFurnitureOnlyBetweenTours() {
        List<Moment> still = Simulation.of("loop", 1, Map.of("tours", 2)).moments();
        List<Moment> moved = Simulation.of("loop", 1, Map.of("tours", 2, "movedFurniture", 1))
                .moments();
        assertThat(moved.subList(0, 280)).isEqualTo(still.subList(0, 280));
        assertThat(moved.get(450).truth()).isEqualTo(still.get(450).truth());
        assertThat(moved.get(450).sweep()).isNotEqualTo(still.get(450).sweep());
    }

    @ParameterizedTest
    @ValueSource(strings = {"laser", "sonar"})
    void itsLogReadsBackAsItsOwnReadings(String scanner) {
        Map<String, ?> options =
                Map.of("scanner", scanner, "secondScanner", true, "sweepSeconds", 0.05, "maxScans", 40);
        Path log = folder.resolve("log");
        OutputFiles.replace(log, Simulation.of("loop", 1, options)::writeLog);
        SensorRun logged = SensorRun.of(new CarmenPlugin(), InputSource.of(log), Map.of("scanners", "all"));
        SensorRun direct = SensorRun.of(new SimulatorPlugin(), InputSource.of("sim:loop"), options);
        assertThat(logged.readings()).hasSameSizeAs(direct.readings());
        assertThat(logged.sweeps()).hasSize(40).zipSatisfy(direct.sweeps(), (read, made) -> {
            assertThat(read.sweep().range(9))
                    .isCloseTo(
                            Math.min(made.sweep().range(9), (float)
                                    made.sweep().finder().maxRange()),
                            within(1e-3f));
            assertThat(Pose.wrap(read.sweep().finder().beams().angle(9)
                            - made.sweep().finder().beams().angle(9)))
                    .isCloseTo(0, within(1e-5));
        });
    }

    private static List<Moment> assertTourIsSound(String world, Map<String, ?> given) {
        Map<String, Object> options = new HashMap<>(given);
        options.putAll(Map.of(
                "beams", 24, "fieldOfViewDegrees", 360, "mountMetres", 0, "maxRangeMetres", 1, "maxScans", 20_000));
        List<Moment> run = Simulation.of(world, 1, options).moments();
        assertThat(run.size()).isBetween(30, 19_999);
        assertThat(run.get(run.size() - 1).truth().distanceTo(run.get(0).truth()))
                .isLessThan(1.2);
        assertThat(run.stream()
                        .flatMapToDouble(moment -> IntStream.range(0, 24).mapToDouble(moment.sweep()::range))
                        .min()
                        .orElseThrow())
                .isGreaterThan(0.2);
        return run;
    }
}
