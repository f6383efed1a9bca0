package org.cairn.testkit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Progress;

/** A robot in {@link Walls#ROOM} that moves along a lattice to its goal, one step for each scan, and is mapped exactly. */
final class GuidedRobot {
    private static final double STEP_METRES = 0.25;
    private static final int RADIUS_CELLS = 3;
    private static final Grid PLAN = Walls.ROOM.plan(Pose.IDENTITY);

    private record Spot(int x, int y) {
        static Spot near(Pose pose) {
            return new Spot((int) Math.rint(pose.x() / STEP_METRES), (int) Math.rint(pose.y() / STEP_METRES));
        }

        Pose facing(double heading) {
            return new Pose(x * STEP_METRES, y * STEP_METRES, heading);
        }

        boolean isFloor() {
            Pose local = PLAN.origin().between(facing(0));
            int side = 2 * RADIUS_CELLS + 1;
            return IntStream.range(0, side * side)
                    .allMatch(i -> PLAN.cell(
                                    (int) (local.x() / PLAN.resolution()) + i % side - RADIUS_CELLS,
                                    (int) (local.y() / PLAN.resolution()) + i / side - RADIUS_CELLS)
                            == Grid.Cell.FREE);
        }
    }

    private MapView view;

    GuidedRobot(MapView start) {
        view = start;
    }

    MapView view() {
        return view;
    }

    Progress stepTo(Pose goal) {
        Spot here = Spot.near(pose());
        Spot end = Spot.near(goal);
        if (here.equals(end)) {
            scanAt(here.facing(goal.theta()));
            return Progress.ARRIVED;
        }
        // Searched from the goal, so that the first spot beside the robot is its next.
        Set<Spot> reached = new HashSet<>(List.of(end));
        Deque<Spot> open = new ArrayDeque<>(end.isFloor() ? List.of(end) : List.of());
        for (Spot spot = open.poll(); spot != null; spot = open.poll()) {
            for (int i = 0; i < 9; i++) {
                Spot next = new Spot(spot.x() + i % 3 - 1, spot.y() + i / 3 - 1);
                if (next.equals(here)) {
                    scanAt(spot.facing(Math.atan2(spot.y() - here.y(), spot.x() - here.x())));
                    return Progress.UNDER_WAY;
                } else if (reached.add(next) && next.isFloor()) {
                    open.add(next);
                }
            }
        }
        return fail();
    }

    Progress fail() {
        scanAt(pose());
        return Progress.FAILED;
    }

    private Pose pose() {
        return view.scanPose(view.scanCount() - 1);
    }

    private void scanAt(Pose pose) {
        int index = view.scanCount();
        MapView before = view;
        view = Tour.extend(
                before, Walls.ROOM.scan(index, pose, pose), scan -> scan == index ? pose : before.scanPose(scan));
    }
}
