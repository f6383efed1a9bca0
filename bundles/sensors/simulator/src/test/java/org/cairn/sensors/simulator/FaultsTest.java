package org.cairn.sensors.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.text.InputSource;
import org.cairn.lib.text.OutputFiles;
import org.cairn.sensors.carmen.CarmenPlugin;
import org.cairn.testing.SensorRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
    private static final String EXACT =
            "rangeNoiseMetres=0 drift=0 fieldOfViewDegrees=360 beams=360 maxScans=150 odometryPerSecond=50 ";

    @Test
    void aReversedSweepMeasuresItsLastBeamFirstAndDoesNotSaySo() {
        Moment still = run("spinTurns=1 spinEveryMetres=1").get(25);
        Moment forward = run("spinTurns=1 spinEveryMetres=1 sweepSeconds=0.2").get(25);
        Moment reversed = run("spinTurns=1 spinEveryMetres=1 sweepSeconds=0.2 reversedSweep=true")
                .get(25);
        assertThat(forward.sweep().range(0))
                .isEqualTo(still.sweep().range(0))
                .isNotEqualTo(reversed.sweep().range(0));
        assertThat(reversed.sweep().range(359)).isEqualTo(still.sweep().range(359));
        assertThat(reversed.sweep().finder()).isEqualTo(forward.sweep().finder());
    }

    @Test
    void misstatementsChangeWhatIsSaidAndNotWhatIsMeasured() {
        Moment honest = run("sweepSeconds=0.1 mountDegrees=30").get(20);
        Moment lying = run("sweepSeconds=0.1 mountDegrees=30 statedSweepFactor=0.5 statedMount=backwards")
                .get(20);
        RangeFinder stated = lying.sweep().finder();
        assertThat(stated.sweepSeconds()).isCloseTo(0.05, within(1e-3));
        assertThat(Math.toDegrees(((Fan) stated.beams()).mount().theta())).isCloseTo(-150, within(1e-6));
        assertThat(changedBeams(honest, lying)).isZero();
    }

    @Test
    void stampsLagJitterAndStep() {
        List<Moment> right = run("");
        List<Moment> late = run("stampLagSeconds=0.4 clockStepSeconds=-2 clockStepAtSeconds=10");
        assertThat(late.get(20).stamp() - right.get(20).stamp()).isCloseTo(0.4, within(1e-9));
        assertThat(late.get(20).truth()).isEqualTo(right.get(20).truth());
        assertThat(late.get(20).odometry().distanceTo(right.get(22).odometry())).isLessThan(1e-9);
        assertThat(late.get(90).stamp() - right.get(90).stamp()).isCloseTo(-1.6, within(1e-9));
        assertThat(run("stampJitterSeconds=0.02").get(20).stamp()
                        - right.get(20).stamp())
                .isBetween(1e-6, 0.1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"body=trolley", "body=posts", "body=legs", "body=operator", "people=8", "dropouts=0.1"})
    void somethingHidesPartOfTheWorld(String option) {
        List<Moment> clear = run("");
        List<Moment> hidden = run(option);
        assertThat(IntStream.range(0, clear.size())
                        .mapToLong(i -> changedBeams(clear.get(i), hidden.get(i)))
                        .average()
                        .orElseThrow())
                .isBetween(5.0, 120.0);
    }

    @ParameterizedTest
    @CsvSource({"none, 1.5, 1.5", "carried, 1.5, 0", "stuck, 0, 1.5", "parked, 0, 0"})
    void aMishapPartsTheWheelsFromTheMotion(String mishap, double driven, double counted) {
        List<Moment> run = run("mishapAtSeconds=3 mishap=" + mishap);
        assertThat(run.get(20).truth().distanceTo(run.get(35).truth())).isCloseTo(driven, within(0.02));
        assertThat(run.get(20).odometry().distanceTo(run.get(35).odometry())).isCloseTo(counted, within(0.02));
    }

    @Test
    void aSkiddingRobotSpinsBrisklyAndCountsTooMuch() {
        List<Moment> run = run("spinTurns=2 spinEveryMetres=3 turnRadiansPerSecond=2.5 skid=1.5");
        Pose turn = run.get(45).truth().between(run.get(46).truth());
        assertThat(turn.length()).isZero();
        assertThat(Math.abs(turn.theta())).isCloseTo(0.5, within(1e-6));
        assertThat(run.get(45).odometry().between(run.get(46).odometry()).theta())
                .isCloseTo(1.5 * turn.theta(), within(1e-6));
    }

    @Test
    void aLogKeepsTheOdometryAsAStreamOfItsOwn(@TempDir Path folder) {
        Map<String, String> options = options("maxScans=20 mountDegrees=40 sweepSeconds=0.2 statedSweepFactor=1e9");
        Path log = folder.resolve("log");
        OutputFiles.replace(log, Simulation.of("loop", 1, options)::writeLog);
        SensorRun logged = SensorRun.of(new CarmenPlugin(), InputSource.of(log), Map.of());
        SensorRun direct = SensorRun.of(new SimulatorPlugin(), InputSource.of("sim:loop"), options);
        assertThat(logged.readings())
                .hasSameSizeAs(direct.readings())
                .filteredOn(Reading.Odometry.class::isInstance)
                .hasSize(200);
        assertThat(logged.sweeps()).zipSatisfy(direct.sweeps(), (read, made) -> {
            assertThat(read.odometry()).isNull();
            assertThat(read.sweep().finder().beams().angle(9))
                    .isCloseTo(made.sweep().finder().beams().angle(9), within(1e-6));
            assertThat(read.sweep().finder().sweepSeconds())
                    .isCloseTo(made.sweep().finder().sweepSeconds(), within(1.0));
        });
    }

    @Test
    void everyRandomPlanCanBeDrivenFastAndClearOfTheWalls() {
        for (int layout = 0; layout < 25; layout++) {
            String brisk =
                    "maxScans=3000 beams=24 mountMetres=0 speedMetresPerSecond=1.2 turnRadiansPerSecond=2.5 layout=";
            List<Moment> run =
                    Simulation.of("random", 1, options(brisk + layout)).moments();
            assertThat(run)
                    .hasSizeBetween(40, 2999)
                    .allMatch(moment -> IntStream.range(0, 24)
                            .allMatch(beam -> moment.sweep().range(beam) > 0.2));
        }
    }

    private static long changedBeams(Moment a, Moment b) {
        return IntStream.range(0, a.sweep().count())
                .filter(beam -> a.sweep().range(beam) != b.sweep().range(beam))
                .count();
    }

    private static List<Moment> run(String settings) {
        return Simulation.of("loop", 1, options(settings)).moments();
    }

    private static Map<String, String> options(String settings) {
        Map<String, String> options = new HashMap<>();
        for (String setting : (EXACT + settings).strip().split(" ", -1)) {
            options.put(setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        }
        return options;
    }
}
