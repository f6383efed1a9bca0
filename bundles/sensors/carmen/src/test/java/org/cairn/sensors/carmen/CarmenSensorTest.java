package org.cairn.sensors.carmen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Ring;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.Damage;
import org.cairn.testing.SensorRun;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CarmenSensorTest {
    private static final String RAW = " 0 -1 2 1 20 0.01 0 3 4 5 6 2 0.7 0.8";
    private static final String FLASER = "FLASER 3 4 5 6 1 2.25 1.570796327 1 2 1.570796327 10.5 host 99\n";
    private static final String MOVED = "ODOM 0 0 0 0 0 0 1 host 1\nODOM 1 0 0 0 0 0 2 host 2\n";

    @TempDir
    Path folder;

    @Test
    void takesTheSensorsTimeAndTheMountFromThePoses() throws IOException {
        Reading.Ranges scan = read("PARAM robot_frontlaser_offset 0.25 nohost 0\n" + FLASER)
                .sweeps()
                .get(0);
        assertThat(scan.stamp()).isEqualTo(10.5);
        assertThat(scan.odometry()).isEqualTo(new Pose(1, 2, 1.570796327));
        assertThat(fan(scan).mount().distanceTo(new Pose(0.25, 0, 0))).isLessThan(1e-9);
        assertThat(scan.sweep().range(2)).isEqualTo(6);
    }

    @Test
    void takesTheMountFromTheParametersWhereThePosesAreOne() throws IOException {
        String line = "LASER 1 4 1 2 3 1 2 3 1 host 1\n";
        SensorRun run =
                read("PARAM robot_frontlaser_offset -0.04 nohost 0\nPARAM robot_rearlaser_offset 0.3 nohost 0\nF" + line
                        + "R" + line);
        assertThat(run.sweeps().stream().map(scan -> fan(scan).mount()))
                .containsExactly(new Pose(-0.04, 0, 0), new Pose(-0.3, 0, Math.PI));
    }

    @ParameterizedTest
    @CsvSource({"180, 1", "181, 1", "360, 0.5", "361, 0.5", "400, 0.25", "401, 0.25", "91, 2"})
    void knowsTheStepByTheCount(int count, double degrees) throws IOException {
        Fan fan = fan(read("FLASER " + count + " 2".repeat(count) + " 0 0 0 0 0 0 1 host 1\n")
                .sweeps()
                .get(0));
        assertThat(List.of(fan.firstAngle(), fan.step())).containsExactly(-Math.PI / 2, Math.toRadians(degrees));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " 0 0", " 0 0 0 0", " 0 0 0 0 1e6"})
    void readsRobotLasersOfEveryAge(String extra) throws IOException {
        Reading.Ranges scan = read("ROBOTLASER2" + RAW + " 0.5 0 0 1 0 0" + extra + " 7 host 8\n")
                .sweeps()
                .get(0);
        assertThat(scan.sweep().finder())
                .isEqualTo(new RangeFinder("rear", new Fan(new Pose(-0.5, 0, 0), -1, 1, 3), 0, 20, 0));
        assertThat(scan.stamp()).isEqualTo(7);
    }

    @Test
    void readsAScanThatIsLoggedUnderThreeTagsOnce() throws IOException {
        String thrice =
                "RAWLASER1" + RAW + " 1 host 1\n" + FLASER + "ROBOTLASER1" + RAW + " 1 0 0 1 0 0 0 0 0 0 0 3 host 3\n";
        SensorRun run = read(thrice + thrice + "RAWLASER3" + RAW + " 4 host 4\nRAWLASER4" + RAW + " 5 host 5\n");
        assertThat(run.sweeps().stream().map(Reading.Ranges::stamp)).containsExactly(3.0, 3.0, 4.0, 5.0);
    }

    @Test
    void readsBothFormsOfSonarAndTheCompassButNotTheTruth() throws IOException {
        SensorRun run = read("""
                PARAM robot_sonar_offsets 0.1 0 0 0 0.1 1.5 nohost 0
                PARAM robot_sensor_angle 0.4 nohost 0
                TRUEPOS 9 9 9 0 0 0 1 host 1
                COMPASS 0.7 1 host 1
                SONAR 2 3 4 1 host 1
                SONAR 0.4 2 3 4 0.1 0 0 0 0.1 1.5 1 host 1
                """);
        Ring ring = new Ring(List.of(new Pose(0.1, 0, 0), new Pose(0, 0.1, 1.5)), 0.4);
        Sweep sweep = new Sweep(new RangeFinder("sonar", ring, 0, Double.POSITIVE_INFINITY, 0), new float[] {3, 4});
        Reading scan = new Reading.Ranges(1, sweep, null);
        assertThat(run.readings()).containsExactly(new Reading.Compass(1, 0.7), scan, scan);
    }

    @Test
    void leavesTheSonarOutBesideALaserUnlessAsked() throws IOException {
        String log = MOVED + "SONAR 0.4 1 3 0.1 0 0 1 host 1\n" + FLASER;
        assertThat(read(log).sweeps()).hasSize(1);
        assertThat(SensorRun.of(new CarmenPlugin(), file(log), Map.of("scanners", "all"))
                        .sweeps())
                .hasSize(2);
    }

    @Test
    void givesNoOdometryWhereItNeverChanges() throws IOException {
        assertThat(read(FLASER.repeat(60)).sweeps()).hasSize(60).allMatch(scan -> scan.odometry() == null);
        assertThat(read(FLASER.repeat(60) + MOVED).sweeps()).noneMatch(scan -> scan.odometry() == null);
    }

    @Test
    void skipsATitleAndWarnsOnceOfAnUnknownMessage() throws IOException {
        SensorRun run = read("Odom and laser, run 3\nNEFF 30\n" + "BUMPER 0 1 host 1\n".repeat(2) + FLASER);
        assertThat(run.sweeps()).hasSize(1);
        assertThat(run.warnings()).singleElement().asString().contains(":3: BUMPER");
    }

    @Test
    void survivesACutAtEveryPlaceInTheLastLine() throws IOException {
        String last = "ROBOTLASER1" + RAW + " 1 0 0 1 0 0 0 0 0 0 0 3 host 3\n";
        for (int length = 1; length < last.length() - 1; length++) {
            SensorRun run = read(last + last.substring(0, length));
            assertThat(run.sweeps()).as(last.substring(0, length)).hasSize(1);
            assertThat(run.warnings()).singleElement().asString().contains(":2: the last line is cut short");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "FLASER 3 4 5 0 0 0 0 0 0 1 host 1, needs 14 fields",
        "FLASER 1 x 0 0 0 0 0 0 1 host 1, field 3 is 'x'",
        "FLASER 2000000000 4, limit of 0 to 16384",
        "ODOM nan 0 0 0 0 0 1 host 1, not a finite number",
        "SONAR 2 3 4 1 host 1, robot_sonar_offsets",
        "4.5 4.6 4.7, begins no CARMEN message"
    })
    void namesABrokenLine(String line, String cause) {
        assertThatThrownBy(() -> read(FLASER + line + "\n" + FLASER))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("log:2: ", cause);
    }

    @Test
    void readsOrRefusesWhateverIsDamaged() throws IOException {
        byte[] log = (MOVED + FLASER + "RAWLASER2" + RAW + " 1 h 1\nSONAR 0.4 1 3 0.1 0 0 1 h 1\n")
                .getBytes(StandardCharsets.UTF_8);
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            try {
                SensorRun.of(
                        new CarmenPlugin(),
                        InputSource.of(Files.write(folder.resolve("log"), Damage.to(log, random))),
                        Map.of());
            } catch (InputException refusal) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 499);
    }

    @ParameterizedTest
    @CsvSource({
        "fr079.clf.bz2, 4934, -0.04",
        "orebro-corrected.log.gz, 237, 0",
        "freiburg-101-corrected.log.gz, 292, -0.04"
    })
    void readsRealLogs(String name, int scans, double mount) {
        SensorRun run =
                SensorRun.of(new CarmenPlugin(), InputSource.of(SharedData.path("data/logs/" + name)), Map.of());
        assertThat(run.sweeps())
                .hasSize(scans)
                .allMatch(scan -> fan(scan).mount().distanceTo(new Pose(mount, 0, 0)) < 1e-5);
        assertThat(run.warnings()).isEmpty();
    }

    private SensorRun read(String log) throws IOException {
        return SensorRun.of(new CarmenPlugin(), file(log), Map.of());
    }

    private Source file(String log) throws IOException {
        return InputSource.of(Files.writeString(folder.resolve("log"), log));
    }

    private static Fan fan(Reading.Ranges scan) {
        return (Fan) scan.sweep().finder().beams();
    }
}
