package org.cairn.sensors.simulator;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.lib.planning.Clearance;
import org.cairn.lib.planning.Wavefront;

/** The floor that is joined to a start, in cells, and which of it the simulated robot can come near. */
final class ReachableFloor {
    /** Corners and nooks count: all floor this near, round obstacles, to where the robot's centre can be. */
    private static final double REACH_METRES = 1.5;

    private static final int NOT_JOINED = -1;

    private final GridImage world;

    /** For each cell, the steps from where the robot can be. */
    private final int[] steps;

    ReachableFloor(List<Segment> surfaces, Pose start, double resolution) {
        world = FloorImage.of(surfaces, resolution);
        steps = new int[world.cells().length];
        Arrays.fill(steps, NOT_JOINED);
        Deque<Integer> open = new ArrayDeque<>();
        Clearance room = new Clearance(FloorImage.of(surfaces, Navigator.CELL_METRES), true);
        OptionalInt unused = new Wavefront(room, Navigator.CLEARANCE_METRES, cell -> true)
                .nearest(room.cellAt(start), cell -> {
                    Pose at = world.origin().between(room.centre(cell));
                    int row = (int) (at.y() / resolution);
                    reach(row * world.width() + (int) (at.x() / resolution), 0, open);
                    return false;
                });
        while (!open.isEmpty()) {
            int cell = open.remove();
            for (int next : new int[] {cell - 1, cell + 1, cell - world.width(), cell + world.width()}) {
                reach(next, steps[cell] + 1, open);
            }
        }
    }

    /** The cells' centres. */
    Stream<Pose> inReach() {
        return centres(count -> count != NOT_JOINED && count * world.resolution() <= REACH_METRES);
    }

    Stream<Pose> outOfReach() {
        return centres(count -> count * world.resolution() > REACH_METRES);
    }

    private void reach(int cell, int count, Deque<Integer> open) {
        if (cell >= 0 && cell < steps.length && steps[cell] == NOT_JOINED && world.cells()[cell] == GridImage.UNKNOWN) {
            steps[cell] = count;
            open.add(cell);
        }
    }

    private Stream<Pose> centres(IntPredicate wanted) {
        return IntStream.range(0, steps.length)
                .filter(cell -> wanted.test(steps[cell]))
                .mapToObj(cell -> world.origin()
                        .compose(new Pose(
                                (cell % world.width() + 0.5) * world.resolution(),
                                (Math.floorDiv(cell, world.width()) + 0.5) * world.resolution(),
                                0)));
    }
}
