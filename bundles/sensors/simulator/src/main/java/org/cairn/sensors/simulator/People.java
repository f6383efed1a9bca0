package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cairn.api.geometry.Pose;

/** People who walk beside the tour, either way round. A laser sees their legs. */
final class People {
    private static final double LEG_RADIUS_METRES = 0.06;
    /** They step round the robot, which here is to vanish beside it. */
    private static final double CLEAR_OF_ROBOT_METRES = 0.5;

    private record Walker(double startMetres, double speed, double asideMetres) {}

    private final List<Segment> tour;
    private final double tourMetres;
    private final List<Walker> walkers = new ArrayList<>();

    People(int count, List<Point> corners, Random random) {
        tour = Segment.around(corners).stream().filter(leg -> leg.length() > 0).toList();
        tourMetres = tour.stream().mapToDouble(Segment::length).sum();
        for (int i = 0; i < count; i++) {
            walkers.add(new Walker(
                    random.nextDouble(tourMetres),
                    random.nextDouble(0.6, 1.5) * (random.nextBoolean() ? 1 : -1),
                    random.nextDouble(0.3, 0.9) * (random.nextBoolean() ? 1 : -1)));
        }
    }

    List<Segment> legsAt(double seconds, Pose robot) {
        List<Segment> legs = new ArrayList<>();
        for (Walker walker : walkers) {
            double metres = walker.startMetres() + walker.speed() * seconds;
            Pose place = along(metres - tourMetres * Math.floor(metres / tourMetres));
            for (int side = -1; side <= 1; side += 2) {
                Pose leg = place.compose(
                        new Pose(side * 0.25 * Math.sin(4.5 * metres), walker.asideMetres() + side * 0.1, 0));
                if (leg.distanceTo(robot) > CLEAR_OF_ROBOT_METRES) {
                    legs.addAll(Segment.circle(new Point(leg.x(), leg.y()), LEG_RADIUS_METRES));
                }
            }
        }
        return legs;
    }

    private Pose along(double metres) {
        double left = metres;
        int index = 0;
        while (index < tour.size() - 1 && left > tour.get(index).length()) {
            left -= tour.get(index++).length();
        }
        Segment leg = tour.get(index);
        double heading = Math.atan2(
                leg.to().y() - leg.from().y(), leg.to().x() - leg.from().x());
        return new Pose(leg.from().x(), leg.from().y(), heading).compose(new Pose(left, 0, 0));
    }
}
