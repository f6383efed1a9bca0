package org.cairn.testkit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;

/** A simulated floor plan, and what a laser sees of it. Each segment is x1, y1, x2, y2 in metres. */
record Walls(List<double[]> segments) {
    private static final int BEAMS = 360;
    private static final double MAX_RANGE = 15;
    private static final double RANGE_NOISE = 0.005;
    private static final RangeFinder LASER =
            new RangeFinder("laser", new Fan(Pose.IDENTITY, -Math.PI, 2 * Math.PI / BEAMS, BEAMS), 0.05, MAX_RANGE, 0);

    /** A room with no symmetry, around a central block. */
    static final Walls ROOM = outlines(
            new double[] {
                -6, -5, 2, -5, 2, -6.2, 4.5, -6.2, 4.5, -4.4, 7, -4.4, 7, 1, 5.6, 1, 5.6, 5, 0.5, 5, 0.5, 6.5, -2.5,
                6.5, -2.5, 4.6, -5, 4.6, -5, 0.7, -6, 0.7
            },
            new double[] {-1.3, -0.8, 1.1, -0.8, 1.1, 0.2, 0.2, 0.2, 0.2, 1.2, -1.3, 1.2},
            new double[] {-4.6, -3.9, -3.8, -3.9, -3.8, -3.2, -4.6, -3.2});

    /** Two walls along x, whose ends are out of range. */
    static final Walls CORRIDOR = outlines(new double[] {-100, -1, 100, -1, 100, 1.4, -100, 1.4});

    /** Another building, which the tour fits into as well. */
    static final Walls HALL = outlines(new double[] {-9, -4, 0, -9, 9, -3.5, 6, 8, -7, 7.5});

    static final Walls NONE = outlines();

    private static Walls outlines(double[]... polygons) {
        List<double[]> segments = new ArrayList<>();
        for (double[] corners : polygons) {
            for (int i = 0; i < corners.length; i += 2) {
                int next = (i + 2) % corners.length;
                segments.add(new double[] {corners[i], corners[i + 1], corners[next], corners[next + 1]});
            }
        }
        return new Walls(segments);
    }

    /** A scan, ten to the second, with an exact compass. */
    Scan scan(int index, Pose truth, Pose odometry) {
        Random noise = new Random(index);
        float[] ranges = new float[BEAMS];
        for (int beam = 0; beam < BEAMS; beam++) {
            double range = distance(truth, truth.theta() + LASER.beams().angle(beam));
            ranges[beam] = (float) (range + RANGE_NOISE * noise.nextGaussian());
        }
        return new Scan(index, 0, index / 10.0, new Sweep(LASER, ranges), odometry, truth.theta(), Pose.IDENTITY);
    }

    /** The floor plan round the tour, 20 m square, in a frame where these walls' origin is at {@code middle}. */
    Grid plan(Pose middle) {
        int side = 400;
        double cell = 0.05;
        Pose corner = new Pose(-10.025, -10.025, 0);
        Grid.Cell[] cells = new Grid.Cell[side * side];
        Arrays.fill(cells, Grid.Cell.UNKNOWN);
        ToIntFunction<Pose> index =
                point -> side * (int) ((point.y() - corner.y()) / cell) + (int) ((point.x() - corner.x()) / cell);
        for (double[] wall : segments) {
            for (int step = 0; step <= side; step++) {
                cells[
                                index.applyAsInt(new Pose(wall[0], wall[1], 0)
                                        .interpolate(new Pose(wall[2], wall[3], 0), (double) step / side))] =
                        Grid.Cell.OCCUPIED;
            }
        }
        Deque<Integer> floor = new ArrayDeque<>(List.of(index.applyAsInt(Tour.truth(0))));
        while (!floor.isEmpty()) {
            int at = floor.pop();
            if (cells[at] == Grid.Cell.UNKNOWN) {
                cells[at] = Grid.Cell.FREE;
                floor.addAll(List.of(at - 1, at + 1, at - side, at + side));
            }
        }
        return new Grid(side, side, cell, middle.compose(corner), at -> cells[at]);
    }

    private double distance(Pose from, double direction) {
        double cos = Math.cos(direction);
        double sin = Math.sin(direction);
        double nearest = Double.POSITIVE_INFINITY;
        for (double[] wall : segments) {
            double alongX = wall[2] - wall[0];
            double alongY = wall[3] - wall[1];
            double toX = wall[0] - from.x();
            double toY = wall[1] - from.y();
            double cross = cos * alongY - sin * alongX;
            double range = (toX * alongY - toY * alongX) / cross;
            double share = (toX * sin - toY * cos) / cross;
            if (share >= 0 && share <= 1 && range > 0 && range < MAX_RANGE) {
                nearest = Math.min(nearest, range);
            }
        }
        return nearest;
    }
}
