package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Fix;
import org.cairn.api.plugin.Localizer;

/** The contract of {@link Localizer}. The plan is shifted and turned, and the front-end's frame drifts. */
record LocalizerSuite(Subject<Localizer> subject) {
    private static final Pose MAP_FRAME = new Pose(30, -12, 0.7);
    private static final int SCANS = 80;
    private static final int CARRIED_AT = 40;
    private static final int PATIENCE_SCANS = 30;
    private static final double RIGHT_METRES = 0.2;

    List<Check> checks() {
        return List.of(
                new Check(
                        "finds the robot, and is located nowhere else",
                        () -> assertRight(drive(Walls.ROOM, Tour::truth, Fix.NONE, 1), Tour::truth, PATIENCE_SCANS)),
                new Check(
                        "carries on from another's fix at once",
                        () -> assertRight(drive(Walls.ROOM, Tour::truth, fix(true, 0), 1), Tour::truth, 1)),
                new Check(
                        "checks a claim before it believes it",
                        () -> assertRight(
                                drive(Walls.ROOM, Tour::truth, fix(false, 50), 1), Tour::truth, PATIENCE_SCANS)),
                new Check("notices that the robot was carried off, and finds it again", this::carried),
                new Check(
                        "is never located in another building",
                        () -> assertTrue(
                                drive(Walls.HALL, Tour::truth, Fix.NONE, 1).stream()
                                        .noneMatch(Fix::located),
                                "it is located")),
                new Check(
                        "is not located by scans with no returns",
                        () -> assertTrue(
                                drive(Walls.NONE, Tour::truth, Fix.NONE, 1).stream()
                                        .noneMatch(Fix::located),
                                "it is located")),
                subject.repeatable(threads -> drive(Walls.ROOM, Tour::truth, Fix.NONE, threads)));
    }

    private void carried() {
        IntFunction<Pose> truth = scan -> Tour.truth(scan < CARRIED_AT ? scan : scan + Tour.SCANS_PER_LAP / 3);
        List<Fix> fixes = new ArrayList<>(drive(Walls.ROOM, truth, fix(true, 0), 1));
        // It may take two scans to notice.
        fixes.set(CARRIED_AT, Fix.NONE);
        fixes.set(CARRIED_AT + 1, Fix.NONE);
        assertRight(fixes, truth, CARRIED_AT + PATIENCE_SCANS);
    }

    /** The fixes of a robot that sees these walls, in the plan of the room. The first scan's is given. */
    private List<Fix> drive(Walls seen, IntFunction<Pose> truth, Fix first, int threads) {
        List<Fix> fixes = new ArrayList<>();
        MapView view = withScan(Tour.map(1, Tour::odometry), seen, truth).toBuilder()
                .floorPlan(Walls.ROOM.plan(MAP_FRAME))
                .build();
        fixes.add(first);
        try (Localizer localizer = subject.openOn(view, threads)) {
            while (view.scanCount() < SCANS) {
                view = withScan(Tour.extend(view, Tour::odometry), seen, truth);
                fixes.add(localizer.locate(view, fixes.get(fixes.size() - 1)));
            }
        }
        return fixes;
    }

    private static MapView withScan(MapView view, Walls seen, IntFunction<Pose> truth) {
        int latest = view.scanCount() - 1;
        return view.toBuilder()
                .put(seen.scan(latest, truth.apply(latest), Tour.odometry(latest)), view.placement(latest))
                .build();
    }

    private static Fix fix(boolean located, int scan) {
        return new Fix(
                located,
                List.of(new Fix.Hypothesis(
                        MAP_FRAME.compose(Tour.truth(scan)), Covariance.ofSigmas(0.1, 0.1, 0.05), 1)));
    }

    private static void assertRight(List<Fix> fixes, IntFunction<Pose> truth, int locatedFrom) {
        for (int scan = 1; scan < fixes.size(); scan++) {
            assertTrue(scan < locatedFrom || fixes.get(scan).located(), "it is lost at scan " + scan);
            if (fixes.get(scan).located()) {
                Poses.assertNear(
                        MAP_FRAME.compose(truth.apply(scan)),
                        fixes.get(scan).hypotheses().get(0).pose(),
                        RIGHT_METRES,
                        "scan " + scan);
            }
        }
    }
}
