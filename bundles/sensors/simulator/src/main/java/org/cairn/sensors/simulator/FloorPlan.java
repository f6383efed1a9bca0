package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;

/** Builds a world by cutting rooms out of solid ground, to the nearest 10 cm. */
final class FloorPlan {
    private static final double CELL_METRES = 0.1;
    /** The plan reaches this far below zero on both axes. */
    private static final double MARGIN_METRES = 10;
    /** Puts the walls in the middle of the cells of a 5 cm grid that starts where the robot does. */
    private static final double TOUR_OFFSET_METRES = 0.025;

    private final List<BitSet> floor = new ArrayList<>();
    private final List<Point> tour = new ArrayList<>();
    private final List<Room> furnished = new ArrayList<>();
    private final Random random;
    private final double skew;

    /** The finished world is {@linkplain Point#skewed skewed}. */
    FloorPlan(Random random, double skew) {
        this.skew = skew;
        this.random = random;
    }

    /** Cuts out the rectangle between two opposite corners. */
    Room cut(double x1, double y1, double x2, double y2) {
        Room room = new Room(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2), skew);
        for (int y = cell(room.bottom()); y < cell(room.top()); y++) {
            while (floor.size() <= y) {
                floor.add(new BitSet());
            }
            floor.get(y).set(cell(room.left()), cell(room.right()));
        }
        return room;
    }

    /** Gives a room one piece of furniture for each so many square metres. */
    void furnish(Room room, double squareMetresEach) {
        furnished.addAll(Collections.nCopies((int) Math.ceil(room.area() / squareMetresEach), room));
    }

    /** Cuts recesses of random sizes into both long sides of a corridor, so that no two stretches look alike. */
    void recess(Room corridor) {
        boolean alongX = corridor.right() - corridor.left() > corridor.top() - corridor.bottom();
        double end = (alongX ? corridor.right() : corridor.top()) - 2;
        for (int side = -1; side <= 1; side += 2) {
            double wall = alongX
                    ? (side < 0 ? corridor.bottom() : corridor.top())
                    : (side < 0 ? corridor.left() : corridor.right());
            for (double at = (alongX ? corridor.left() : corridor.bottom()) + between(1, 3); at < end; ) {
                double next = at + between(0.6, 1.8);
                double back = wall + side * between(0.2, 0.9);
                if (alongX) {
                    cut(at, wall, next, back);
                } else {
                    cut(wall, at, back, next);
                }
                at = next + between(1, 6);
            }
        }
    }

    /** Adds corners to the tour, as x and y in turn. */
    void visit(double... coordinates) {
        for (int i = 0; i < coordinates.length; i += 2) {
            tour.add(new Point(coordinates[i] + TOUR_OFFSET_METRES, coordinates[i + 1] + TOUR_OFFSET_METRES)
                    .skewed(skew));
        }
    }

    /** Repeats the plan and its tour so far, {@code metres} further along y. The copy gets furniture of its own. */
    void repeat(double metres) {
        int rows = (int) Math.round(metres / CELL_METRES);
        List<BitSet> original = floor.stream().map(row -> (BitSet) row.clone()).toList();
        floor.addAll(Stream.generate(BitSet::new).limit(rows).toList());
        for (int y = 0; y < original.size(); y++) {
            floor.get(y + rows).or(original.get(y));
        }
        tour.addAll(tour.stream()
                .map(corner -> new Point(corner.x(), corner.y() + metres))
                .toList());
        furnished.addAll(furnished.stream()
                .map(room -> new Room(room.left(), room.bottom() + metres, room.right(), room.top() + metres, skew))
                .toList());
    }

    double between(double least, double most) {
        return least + random.nextDouble() * (most - least);
    }

    World build() {
        List<Segment> legs = Segment.around(tour);
        return new World(
                Outline.of(floor, CELL_METRES, new Pose(-MARGIN_METRES, -MARGIN_METRES, 0)).stream()
                        .map(wall ->
                                new Segment(wall.from().skewed(skew), wall.to().skewed(skew)))
                        .toList(),
                List.copyOf(tour),
                furnished.stream().map(room -> Furniture.in(room, legs, random)).toList());
    }

    private static int cell(double metres) {
        return (int) Math.round((metres + MARGIN_METRES) / CELL_METRES);
    }
}
