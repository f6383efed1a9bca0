package org.cairn.runtime.mapper.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.runtime.mapper.catalogue.Registry;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.workers.Preferences;
import org.cairn.runtime.mapper.workers.RunContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class NormaliserTest {
    private static final float INFINITY = Float.POSITIVE_INFINITY;

    private final Watchdog watchdog = new Watchdog();
    private final RunContext runContext =
            new RunContext(new Registry(), watchdog, new Preferences(Map.of(), Map.of()), 1, false);
    private final Normaliser normaliser = new Normaliser(runContext);
    private final List<Scan> scans = new ArrayList<>();

    @AfterEach
    void stop() {
        watchdog.close();
    }

    @Test
    void everySpellingOfNoReturnIsNoHit() {
        accept(new Reading.Ranges(1, sweep(0.1, 8, 0, Float.NaN, -INFINITY, 0.01f, INFINITY, 8, 7.95f, 9, 7.5f), null));
        assertThat(ranges(scans.get(0)))
                .containsExactly(
                        Float.NaN, Float.NaN, Float.NaN, Float.NaN, INFINITY, INFINITY, INFINITY, INFINITY, 7.5f);
    }

    @Test
    void anUnstatedMaximumIsLearntAndAFarWallIsNotTakenForOne() {
        for (int i = 0; i < 5; i++) {
            accept(new Reading.Ranges(i + 1, sweep(0.01, INFINITY, 2, 6 + i, 6 + i, 6 + i), null));
        }
        assertThat(scans).allMatch(scan -> scan.hit(2));
        accept(new Reading.Ranges(9, sweep(0.1, INFINITY, 2, 32.8f, 32.8f, 32.8f), null));
        accept(new Reading.Ranges(10, sweep(0.1, INFINITY, 2, 32.7f, 20, 3), null));
        assertThat(ranges(scans.get(5))).containsExactly(2f, INFINITY, INFINITY, INFINITY);
        assertThat(ranges(scans.get(6))).containsExactly(2f, INFINITY, 20f, 3f);
    }

    @Test
    void aClockwiseFanIsReversedAndTheRepeatedBeamOfAFullCircleDropped() {
        accept(new Reading.Ranges(1, sweep(-Math.PI / 2, 8, 1, 2, 3, 4, 1), null));
        Scan scan = scans.get(0);
        assertThat(ranges(scan)).containsExactly(1f, 4f, 3f, 2f, Float.NaN);
        assertThat(scan.y(1, scan.range(1))).isCloseTo(4, within(1e-9));
    }

    @Test
    void aSweepWaitsForTheOdometryThatFollowsIt() {
        accept(new Reading.Odometry(1.0, new Pose(1, 0, 0)), new Reading.Ranges(1.04, sweep(0.1, 8, 1), null));
        assertThat(scans).isEmpty();
        accept(new Reading.Odometry(1.1, new Pose(1.1, 0, 0)));
        assertThat(scans.get(0).odometry().x()).isCloseTo(1.04, within(1e-9));
    }

    @Test
    void aLiveSweepGetsExtrapolatedOdometryAtOnce() {
        accept(new Reading.Odometry(1.0, new Pose(1, 0, 0)), new Reading.Odometry(1.1, new Pose(1.1, 0, 0)));
        normaliser.accept(new Reading.Ranges(1.14, sweep(0.1, 8, 1), null), 0, false, scans);
        assertThat(scans.get(0).odometry().x()).isCloseTo(1.14, within(1e-9));
    }

    @Test
    void wildValuesAndResetsLeaveOdometryContinuous() {
        double[] raw = {1.0, 1.1, 1e6, 1.3, 1.4, 1e300, 1.6, -500, -499.9};
        for (int i = 0; i < raw.length; i++) {
            accept(new Reading.Ranges(i + 1, sweep(0.1, 8, 1), new Pose(raw[i], 0, 0)));
        }
        assertThat(scans.get(2).odometry()).isNull();
        assertThat(scans.get(4).odometry().x()).isCloseTo(1.4, within(1e-6));
        assertThat(scans.get(8).odometry().x()).isCloseTo(1.9, within(1e-6));
        assertThat(runContext.log().warnings()).first().asString().contains("odometry jumps at scan 2");
    }

    @Test
    void stampsStayAsTheyAreUnlessThereAreNone() {
        for (double stamp : new double[] {0, 0, Double.NaN, 50, 49.5, 49.5}) {
            accept(new Reading.Ranges(stamp, sweep(0.1, 8, 1), null));
        }
        assertThat(scans).extracting(Scan::stamp).containsExactly(0.0, 1.0, 2.0, 50.0, 49.5, 49.5);
    }

    @Test
    void whatCannotBeUsedIsCountedUnderItsReason() {
        accept(
                new Reading.Ranges(1, sweep(0.1, 8), Pose.IDENTITY),
                new Reading.Ranges(2, sweep(0.1, 8, 0, 0), null),
                new Reading.Dropped("bad_checksum"));
        assertThat(scans).isEmpty();
        assertThat(runContext.log().drops())
                .isEqualTo(Map.of("no_beams", 1L, "no_ranges_or_odometry", 1L, "bad_checksum", 1L));
    }

    private void accept(Reading... readings) {
        Stream.of(readings).forEach(reading -> normaliser.accept(reading, 0, true, scans));
    }

    private static Sweep sweep(double step, double maxRange, float... ranges) {
        return new Sweep(
                new RangeFinder("front", new Fan(Pose.IDENTITY, 0, step, ranges.length), 0.05, maxRange, 0), ranges);
    }

    private static List<Float> ranges(Scan scan) {
        return IntStream.range(0, scan.beamCount()).mapToObj(scan::range).toList();
    }
}
