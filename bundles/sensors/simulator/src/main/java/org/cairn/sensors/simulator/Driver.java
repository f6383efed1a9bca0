package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.cairn.api.geometry.Pose;

/** Steers a two-wheeled robot from corner to corner of a closed tour, a little differently each time. */
final class Driver {
    private static final double MAX_RADIANS_PER_SECOND = 0.7;
    private static final double METRES_PER_SECOND_SQUARED = 0.8;
    private static final double RADIANS_PER_SECOND_SQUARED = 2;
    private static final double STEERING_SECONDS = 0.5;
    /** The robot turns on the spot while its heading is off by more than this. */
    private static final double DRIVING_RADIANS = 0.5;

    private static final double ARRIVED_METRES = 0.1;
    private static final double WOBBLE_METRES = 0.05;

    private final List<Point> corners;
    private final double topSpeed;
    private final Random random;
    private int cornersPassed;
    private Point target;
    private Pose pose;
    private double speed;
    private double turnRate;

    Driver(List<Point> tour, SimulatorOptions options, Random random) {
        corners = startingAt(tour, options.startMetres());
        topSpeed = options.speedMetresPerSecond();
        this.random = random;
        Point start = corners.get(corners.size() - 1);
        target = corners.get(0);
        pose = new Pose(start.x(), start.y(), Math.atan2(target.y() - start.y(), target.x() - start.x()));
    }

    Pose pose() {
        return pose;
    }

    /** Whole at the end of each tour. */
    double toursDriven() {
        return (double) cornersPassed / corners.size();
    }

    /** Chooses the speeds for the next period. */
    void steer(double seconds) {
        Pose ahead = pose.between(new Pose(target.x(), target.y(), 0));
        double error = Math.atan2(ahead.y(), ahead.x());
        double wanted = clamp(error / Math.max(STEERING_SECONDS, seconds), MAX_RADIANS_PER_SECOND);
        turnRate += clamp(wanted - turnRate, RADIANS_PER_SECOND_SQUARED * seconds);
        double approach = Math.min(ahead.length() / seconds, 0.1 + ahead.length());
        speed = Math.min(
                speed + METRES_PER_SECOND_SQUARED * seconds,
                Math.min(topSpeed, approach) * Math.max(0, 1 - Math.abs(error) / DRIVING_RADIANS));
    }

    /** Where the chosen speeds lead, as seen from the present pose. */
    Pose motionIn(double seconds) {
        double half = turnRate * seconds / 2;
        double chord = speed * seconds * (half == 0 ? 1 : Math.sin(half) / half);
        return new Pose(chord * Math.cos(half), chord * Math.sin(half), 2 * half);
    }

    void drive(double seconds) {
        pose = pose.compose(motionIn(seconds));
        if (target.distanceTo(new Point(pose.x(), pose.y())) < ARRIVED_METRES) {
            Point corner = corners.get(++cornersPassed % corners.size());
            target = new Point(
                    corner.x() + random.nextDouble(-WOBBLE_METRES, WOBBLE_METRES),
                    corner.y() + random.nextDouble(-WOBBLE_METRES, WOBBLE_METRES));
        }
    }

    /** The corners in driving order, ending with the starting point. */
    private static List<Point> startingAt(List<Point> tour, double metres) {
        List<Segment> legs =
                Segment.around(tour).stream().filter(leg -> leg.length() > 1e-6).toList();
        double left = metres % legs.stream().mapToDouble(Segment::length).sum();
        int first = 0;
        while (first < legs.size() - 1 && left >= legs.get(first).length()) {
            left -= legs.get(first++).length();
        }
        List<Point> corners = new ArrayList<>(legs.stream().map(Segment::to).toList());
        Collections.rotate(corners, -first);
        Segment leg = legs.get(first);
        if (left > 0) {
            corners.add(leg.from().toward(leg.to(), left / leg.length()));
        }
        return corners;
    }

    private static double clamp(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
