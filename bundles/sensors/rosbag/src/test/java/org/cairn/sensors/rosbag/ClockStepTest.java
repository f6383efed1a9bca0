package org.cairn.sensors.rosbag;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.testing.BagWriter;
import org.cairn.testing.SensorRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockStepTest {
    private static final int SCANS = 60;

    @TempDir
    Path folder;

    /** With chunks of ten or of one, the step falls between two of them. */
    @ParameterizedTest
    @CsvSource({
        "ros1 none, 7, 1.33",
        "mcap none, 7, 0.15",
        "sqlite, 7, 1.33",
        "ros1 none, 10, 1.33",
        "mcap none, 1, 1.33",
        "ros1 none, 10, 4.5",
        "mcap none, 10, 900"
    })
    void keepsTheOrderOfWritingAcrossAStep(String storage, int scansPerChunk, double step) throws Exception {
        Path path = Bags.write(folder.resolve("bag"), storage.equals("sqlite") ? "mcap none" : storage, bag -> {
            for (int scan = 0; scan < SCANS; scan++) {
                moment(bag, scan, scan < 30 ? 0 : step);
                if ((scan + 1) % scansPerChunk == 0) {
                    bag.endChunk();
                }
            }
        });
        SensorRun run =
                Bags.read(storage.equals("sqlite") ? Bags.toSqlite(path, folder.resolve("db3"), data -> data) : path);
        assertInTrueOrder(run);
        assertThat(run.warnings()).singleElement().asString().contains("clock steps back");
    }

    @Test
    void sortsChunksInAnyOrder() throws IOException {
        Random random = new Random(1);
        List<Integer> chunks =
                new ArrayList<>(IntStream.range(0, SCANS / 5).boxed().toList());
        for (int trial = 0; trial < 50; trial++) {
            Collections.shuffle(chunks, random);
            SensorRun run = Bags.read(Bags.write(folder.resolve("bag"), "ros1 none", bag -> {
                for (int chunk : chunks) {
                    IntStream.range(5 * chunk, 5 * chunk + 5).forEach(scan -> moment(bag, scan, 0));
                    bag.endChunk();
                }
            }));
            assertInTrueOrder(run);
            assertThat(run.warnings()).isEmpty();
        }
    }

    private static void moment(BagWriter bag, int scan, double behind) {
        double time = 1000 + scan / 10.0 - behind;
        bag.add("/odom", Bags.ODOMETRY, time, bag.message().odometry(time, "odom", "laser", new Pose(scan, 0, 0)));
        Sweep sweep = new Sweep(Bags.SWEEP.finder(), new float[] {scan, 1, 1, 1});
        bag.add("/scan", Bags.SCAN, time + 0.01, bag.message().laserScan(time, "laser", sweep));
    }

    private static void assertInTrueOrder(SensorRun run) {
        assertThat(run.readings().stream()
                        .map(reading -> reading instanceof Reading.Ranges scan
                                ? 2 * (int) scan.sweep().range(0) + 1
                                : 2 * (int) ((Reading.Odometry) reading).pose().x()))
                .isEqualTo(IntStream.range(0, 2 * SCANS).boxed().toList());
    }
}
