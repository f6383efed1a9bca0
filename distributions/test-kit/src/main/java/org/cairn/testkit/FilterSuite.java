package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Correction;
import org.cairn.api.plugin.Filter;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Ring;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;

/** The contract of {@link Filter}. The tour's robot is sound, so there is nothing to learn from it. */
record FilterSuite(Subject<Filter> subject) {
    private static final int SCANS = 80;
    private static final int TAKEOVER = 42;
    private static final double MOVED_METRES = 0.1;

    List<Check> checks() {
        return List.of(
                new Check(
                        "leaves a sound robot's returns where they are",
                        () -> follow(0, 1).forEach(FilterSuite::assertSound)),
                new Check(
                        "joins a recording in its middle",
                        () -> follow(TAKEOVER, 1).forEach(FilterSuite::assertSound)),
                new Check("takes scans a second time, and revises them", this::again),
                new Check("accepts scans with no returns, no odometry or few beams", this::poor),
                subject.repeatable(threads -> follow(0, threads)));
    }

    private List<Scan> follow(int first, int threads) {
        try (Filter filter = subject.openOn(before(first), threads)) {
            return pass(filter, first);
        }
    }

    private void again() {
        try (Filter filter = subject.openOn(MapView.EMPTY, 1)) {
            pass(filter, 0);
            pass(filter, TAKEOVER).forEach(FilterSuite::assertSound);
            MapView view = before(SCANS);
            assertNothingToMend(filter.conclude(view));
            IntStream.range(0, SCANS).forEach(index -> assertSound(filter.revise(view, Tour.scan(index))));
        }
    }

    private void poor() {
        RangeFinder sonar = new RangeFinder("sonar", new Ring(List.of(Pose.IDENTITY), 0.4), 0.1, 6, 0);
        List<IntFunction<Scan>> kinds = List.of(
                index -> Walls.NONE.scan(index, Tour.truth(index), Tour.odometry(index)),
                index -> new Scan(index, 0, 0, Tour.scan(index).sweep(), null, Double.NaN, Pose.IDENTITY),
                index -> Tour.scan(index).withSweep(new Sweep(sonar, new float[] {2})));
        for (IntFunction<Scan> kind : kinds) {
            try (Filter filter = subject.openOn(MapView.EMPTY, 1)) {
                MapView view = MapView.EMPTY;
                for (int index = 0; index < TAKEOVER; index++) {
                    Scan raw = kind.apply(index);
                    Scan scan = filter.correct(view, raw);
                    assertSameScan(raw, scan);
                    view = tracked(view, scan, raw);
                    assertNotNull(filter.learn(view));
                }
            }
        }
    }

    private static List<Scan> pass(Filter filter, int first) {
        List<Scan> corrected = new ArrayList<>();
        MapView view = before(first);
        if (first > 0) {
            assertNothingToMend(filter.learn(view));
        }
        for (int index = first; index < SCANS; index++) {
            Scan scan = filter.correct(view, Tour.scan(index));
            assertSameScan(Tour.scan(index), scan);
            corrected.add(scan);
            view = tracked(view, scan, Tour.scan(index));
            assertNothingToMend(filter.learn(view));
        }
        return corrected;
    }

    private static MapView before(int scan) {
        return scan == 0 ? MapView.EMPTY : Tour.map(scan, Tour::truth);
    }

    private static MapView tracked(MapView view, Scan scan, Scan raw) {
        MapView next = scan.index() == 0 ? before(1) : Tour.extend(view, Tour::truth);
        return next.toBuilder()
                .put(scan, next.placement(scan.index()))
                .putRaw(raw)
                .build();
    }

    private static void assertNothingToMend(List<Correction> corrections) {
        assertEquals(
                List.of(),
                corrections.stream().filter(Correction::retrack).toList(),
                "it finds fault with a sound robot");
    }

    private static void assertSameScan(Scan raw, Scan scan) {
        Function<Scan, List<?>> identity = one -> List.of(
                one.index(), one.recording(), one.stamp(), one.sweep().finder().name());
        assertEquals(identity.apply(raw), identity.apply(scan), "the index, recording, stamp or scanner changed");
        assertTrue(
                scan.beamCount() > 0 && IntStream.range(0, scan.beamCount()).noneMatch(beam -> scan.range(beam) <= 0),
                "scan " + scan.index() + " has no beams, or a range that is not positive");
        assertTrue(
                scan.sweepMotion().isFinite()
                        && (scan.odometry() == null || scan.odometry().isFinite()),
                "a motion is not finite");
    }

    /** A filter may thin a scan out, but what it keeps lies where a raw return does. */
    private static void assertSound(Scan scan) {
        Scan raw = Tour.scan(scan.index());
        assertSameScan(raw, scan);
        List<Pose> kept = returns(scan);
        List<Pose> walls = returns(raw);
        assertFalse(kept.isEmpty(), "scan " + scan.index() + " has lost all its returns");
        assertTrue(
                kept.stream().allMatch(point -> walls.stream().anyMatch(wall -> wall.distanceTo(point) < MOVED_METRES)),
                "a return of scan " + scan.index() + " has left its wall");
    }

    private static List<Pose> returns(Scan scan) {
        return IntStream.range(0, scan.beamCount())
                .filter(scan::hit)
                .mapToObj(beam -> new Pose(scan.x(beam, scan.range(beam)), scan.y(beam, scan.range(beam)), 0))
                .toList();
    }
}
