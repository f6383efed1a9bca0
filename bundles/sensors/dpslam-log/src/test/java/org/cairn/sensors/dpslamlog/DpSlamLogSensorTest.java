package org.cairn.sensors.dpslamlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.SensorRun;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DpSlamLogSensorTest {
    private static final String PAIR = "Odometry 1 2 0.5 \nLaser 3 4 5 8.183 \n";

    @TempDir
    Path folder;

    @Test
    void pairsEachSweepWithTheOdometryBeforeIt() throws IOException {
        Fan fan = new Fan(new Pose(0.4, 0, 0), -Math.PI / 2, Math.PI / 2, 3);
        Sweep sweep = new Sweep(new RangeFinder("laser", fan, 0, 7.95, 0), new float[] {4, 5, 8.183f});
        assertThat(read("Laser log of Monday\n" + PAIR).readings())
                .containsExactly(new Reading.Ranges(Double.NaN, sweep, new Pose(1, 2, 0.5)));
    }

    @Test
    void countsASweepCutShortButRefusesOneInTheMiddle() throws IOException {
        assertThat(read(PAIR + "Laser 3 4").readings()).endsWith(new Reading.Dropped("cut_short"));
        assertThatThrownBy(() -> read(PAIR + "Laser 3 4\n" + PAIR))
                .hasMessageContaining("log:3: a Laser line of 3 beams");
    }

    @Test
    void readsTheAuthorsLog() {
        Source log = InputSource.of(SharedData.path("data/logs/loop5.log"));
        assertThat(SensorRun.of(new DpSlamLogPlugin(), log, Map.of()).sweeps()).hasSize(551);
    }

    private SensorRun read(String log) throws IOException {
        return SensorRun.of(
                new DpSlamLogPlugin(), InputSource.of(Files.writeString(folder.resolve("log"), log)), Map.of());
    }
}
