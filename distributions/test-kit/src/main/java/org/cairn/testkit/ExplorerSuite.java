package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Explorer;
import org.cairn.api.plugin.Progress;
import org.cairn.api.sensor.Scan;

/** An explorer leads a {@link GuidedRobot} through {@link Walls#ROOM}. */
record ExplorerSuite(Subject<Explorer> subject) {
    private static final int MOST_SCANS = 5000;
    private static final double SEEN_SHARE = 0.9;

    List<Check> checks() {
        return List.of(
                new Check("sees the whole room, and then stops", () -> assertSeen(explore(1, true, 1))),
                new Check(
                        "carries on from a map that others made",
                        () -> assertSeen(explore(Tour.SCANS_PER_LAP / 4, true, 1))),
                new Check("gives up on a robot that cannot move", () -> explore(1, false, 1)),
                subject.repeatable(threads -> Tour.trajectory(explore(1, true, threads))));
    }

    private MapView explore(int scansBefore, boolean mobile, int threads) {
        GuidedRobot robot = new GuidedRobot(Tour.map(scansBefore, Tour::truth));
        try (Explorer explorer = subject.openOn(robot.view(), threads)) {
            Progress progress = Progress.NO_GOAL;
            while (robot.view().scanCount() < MOST_SCANS) {
                Optional<Pose> goal = explorer.next(robot.view(), progress);
                if (goal.isEmpty()) {
                    return robot.view();
                }
                assertTrue(goal.get().isFinite(), "a goal is not finite");
                progress = mobile ? robot.stepTo(goal.get()) : robot.fail();
            }
        }
        throw new AssertionError("it has not stopped after " + MOST_SCANS + " scans");
    }

    private static void assertSeen(MapView view) {
        List<Pose> unseen = new ArrayList<>();
        for (double[] wall : Walls.ROOM.segments()) {
            unseen.add(new Pose((wall[0] + wall[2]) / 2, (wall[1] + wall[3]) / 2, 0));
        }
        for (int index = 0; index < view.scanCount() && !unseen.isEmpty(); index++) {
            Scan scan = view.scan(index);
            for (int beam = 0; beam < scan.beamCount(); beam++) {
                if (scan.hit(beam)) {
                    Pose end = view.scanPose(index)
                            .compose(new Pose(scan.x(beam, scan.range(beam)), scan.y(beam, scan.range(beam)), 0));
                    unseen.removeIf(middle -> middle.distanceTo(end) < 0.1);
                }
            }
        }
        assertTrue(
                unseen.size() <= (1 - SEEN_SHARE) * Walls.ROOM.segments().size(),
                "the walls at " + unseen + " were never seen");
    }
}
