package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A floor of 4 to 12 rooms, halls and corridors of random sizes, with a tour through the outer ones. */
final class RandomPlan {
    private static final double WALL_METRES = 0.2;
    /** The tour lines up with a door this far before it. */
    private static final double APPROACH_METRES = 0.8;

    private final Random random;
    private final FloorPlan plan;
    private final double[] xs;
    private final double[] ys;

    private RandomPlan(Random random) {
        this.random = random;
        // Half of the floors have no right angles.
        plan = new FloorPlan(random, random.nextBoolean() ? 0 : random.nextDouble(-0.3, 0.3));
        xs = dividers(random.nextInt(2, 5));
        ys = dividers(random.nextInt(2, 4));
    }

    static World of(Random random) {
        RandomPlan floor = new RandomPlan(random);
        floor.cutRooms();
        floor.tourOuterRooms();
        return floor.plan.build();
    }

    private double[] dividers(int rooms) {
        double[] at = new double[rooms + 1];
        for (int i = 1; i <= rooms; i++) {
            at[i] = at[i - 1] + 2.4 + Math.round(80 * Math.pow(random.nextDouble(), 1.5)) / 10.0;
        }
        return at;
    }

    private void cutRooms() {
        double squareMetresEach = plan.between(3, 14);
        for (int column = 0; column < xs.length - 1; column++) {
            for (int row = 0; row < ys.length - 1; row++) {
                Room room = plan.cut(xs[column], ys[row], xs[column + 1] - WALL_METRES, ys[row + 1] - WALL_METRES);
                plan.furnish(room, squareMetresEach);
                if (random.nextInt(4) == 0) {
                    plan.recess(room);
                }
                if (column > 0 && random.nextInt(3) == 0) {
                    door(column - 1, row, column, row);
                }
                if (row > 0 && random.nextInt(3) == 0) {
                    door(column, row - 1, column, row);
                }
            }
        }
    }

    private void tourOuterRooms() {
        int column = 0;
        int row = 0;
        List<double[]> doors = new ArrayList<>();
        for (int[] way : new int[][] {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
            for (int steps = (way[0] != 0 ? xs.length : ys.length) - 2; steps > 0; steps--) {
                doors.add(door(column, row, column + way[0], row + way[1]));
                column += way[0];
                row += way[1];
            }
        }
        if (random.nextBoolean()) {
            doors.forEach(plan::visit);
        } else {
            for (int i = doors.size() - 1; i >= 0; i--) {
                double[] door = doors.get(i);
                plan.visit(door[2], door[3], door[0], door[1]);
            }
        }
    }

    /** Cuts a door or a wide opening between two rooms; returns x and y before it, and x and y after it. */
    private double[] door(int column, int row, int toColumn, int toRow) {
        boolean alongX = row == toRow;
        double wall = (alongX ? xs[Math.max(column, toColumn)] : ys[Math.max(row, toRow)]) - WALL_METRES / 2;
        double low = alongX ? ys[row] : xs[column];
        double high = (alongX ? ys[row + 1] : xs[column + 1]) - WALL_METRES;
        double at = plan.between(low + APPROACH_METRES, high - APPROACH_METRES);
        double half = random.nextInt(4) == 0 ? plan.between(1, 3) : plan.between(0.55, 0.8);
        double from = Math.max(low, at - half);
        double to = Math.min(high, at + half);
        double step = APPROACH_METRES * (toColumn - column + toRow - row);
        if (alongX) {
            plan.cut(wall - WALL_METRES, from, wall + WALL_METRES, to);
            return new double[] {wall - step, at, wall + step, at};
        }
        plan.cut(from, wall - WALL_METRES, to, wall + WALL_METRES);
        return new double[] {at, wall - step, at, wall + step};
    }
}
