package org.cairn.sensors.simulator;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A box or a round bin in a room. */
record Furniture(Room room, List<Segment> sides) {
    private static final double CLEAR_OF_TOUR_METRES = 0.5;
    private static final int ATTEMPTS = 20;

    /** A random piece near a wall and clear of the tour; it has no sides if there is no such place. */
    static Furniture in(Room room, List<Segment> tour, Random random) {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            double radius = 0.15 + 0.4 * random.nextDouble();
            Point centre = room.nearWall(radius + 0.3 * random.nextDouble(), random);
            if (tour.stream().allMatch(leg -> leg.distanceTo(centre) > radius + CLEAR_OF_TOUR_METRES)) {
                return new Furniture(room, Segment.around(corners(centre, radius, random)));
            }
        }
        return new Furniture(room, List.of());
    }

    private static List<Point> corners(Point centre, double radius, Random random) {
        double turn = random.nextInt(3) == 0 ? random.nextDouble() * Math.PI : random.nextInt(2) * Math.PI / 2;
        double half = 0.5 + 0.3 * random.nextDouble();
        List<Double> angles = radius < 0.22
                ? IntStream.range(0, 12).mapToObj(i -> i * Math.PI / 6).toList()
                : List.of(-half, half, Math.PI - half, Math.PI + half);
        return angles.stream()
                .map(angle -> new Point(
                        centre.x() + radius * Math.cos(turn + angle), centre.y() + radius * Math.sin(turn + angle)))
                .toList();
    }
}
