package org.cairn.sensors.simulator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Progress;
import org.cairn.lib.planning.Clearance;
import org.cairn.lib.planning.Wavefront;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for Nav2: plans a way to a goal and has the driver follow it. It knows where the walls are from the robot, but
 * where the goal is only from the pose that the mapper estimates.
 */
final class Navigator {
    static final double CELL_METRES = 0.1;
    private static final double RADIUS_METRES = 0.2;
    static final double CLEARANCE_METRES = 0.24;
    private static final double ARRIVED_METRES = 0.25;
    private static final double ARRIVED_RADIANS = 0.25;
    private static final double CORNER_METRES = 0.08;
    private static final int MOST_BUMPS = 5;
    private static final int BUMPER_RAYS = 9;

    private final RayCaster surfaces;
    private final Clearance floor;
    private final Wavefront wavefront;
    private final Deque<Point> corners = new ArrayDeque<>();
    private @Nullable Pose goal;

    /** The goal in the world's frame, as it was when the way was planned. */
    private @Nullable Pose planned;

    private boolean turning;
    private int bumps;

    Navigator(List<Segment> segments) {
        surfaces = new RayCaster(segments);
        floor = new Clearance(FloorImage.of(segments, CELL_METRES), true);
        wavefront = new Wavefront(floor, CLEARANCE_METRES, cell -> true);
    }

    /** Takes a goal in the frame in which the robot, which is really at {@code truth}, is believed to be at {@code estimate}. */
    Progress pursue(Pose truth, Pose estimate, @Nullable Pose wanted) {
        if (wanted == null || !wanted.equals(goal)) {
            end(Progress.NO_GOAL);
            goal = wanted;
        }
        if (wanted == null) {
            return Progress.NO_GOAL;
        }
        Pose ahead = estimate.between(wanted);
        Pose inWorld = truth.compose(ahead);
        turning |= ahead.length() <= ARRIVED_METRES;
        if (turning) {
            planned = inWorld;
            return Math.abs(ahead.theta()) <= ARRIVED_RADIANS ? end(Progress.ARRIVED) : Progress.UNDER_WAY;
        }
        boolean current = planned != null && planned.distanceTo(inWorld) < ARRIVED_METRES / 2 && !corners.isEmpty();
        return bumps <= MOST_BUMPS && (current || plan(truth, inWorld)) ? Progress.UNDER_WAY : end(Progress.FAILED);
    }

    /** The point to drive to now. */
    Optional<Point> corner(Pose truth) {
        while (corners.size() > 1 && corners.getFirst().distanceTo(Point.of(truth)) < CORNER_METRES) {
            corners.removeFirst();
        }
        return turning ? Optional.empty() : Optional.ofNullable(corners.peekFirst());
    }

    /** The angle to turn by where there is no point to drive to. */
    double turn(Pose truth) {
        return turning && planned != null ? Pose.wrap(planned.theta() - truth.theta()) : 0;
    }

    /** Whether the robot's front would touch something there. It then stays where it is, and plans again. */
    boolean collidesAt(Pose pose) {
        boolean touches = IntStream.range(0, BUMPER_RAYS)
                .mapToObj(ray -> new Pose(0, 0, Math.PI * ((ray + 0.5) / BUMPER_RAYS - 0.5)))
                .anyMatch(ray -> surfaces.cast(pose.compose(ray), RADIUS_METRES) < RADIUS_METRES);
        if (touches) {
            bumps++;
            corners.clear();
        }
        return touches;
    }

    private boolean plan(Pose truth, Pose target) {
        planned = target;
        corners.clear();
        wavefront
                .nearest(floor.cellAt(truth), cell -> floor.centre(cell).distanceTo(target) < ARRIVED_METRES / 2)
                .ifPresent(cell ->
                        wavefront.cornersTo(cell).forEach(corner -> corners.add(Point.of(floor.centre(corner)))));
        return !corners.isEmpty();
    }

    private Progress end(Progress outcome) {
        goal = null;
        planned = null;
        corners.clear();
        turning = false;
        bumps = 0;
        return outcome;
    }
}
