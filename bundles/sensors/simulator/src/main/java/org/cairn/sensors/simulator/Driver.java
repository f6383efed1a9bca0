package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.cairn.api.geometry.Pose;
import org.jspecify.annotations.Nullable;

/** Steers a two-wheeled robot from corner to corner of a closed tour, a little differently each time; or as a navigator says. */
final class Driver {
    /** A robot that turns faster than this also gains its speed faster. */
    private static final double CALM_RADIANS_PER_SECOND = 0.7;

    private static final double METRES_PER_SECOND_SQUARED = 0.8;
    private static final double RADIANS_PER_SECOND_SQUARED = 2;
    private static final double STEERING_SECONDS = 0.5;
    /** The robot turns on the spot while its heading is off by more than this. */
    private static final double DRIVING_RADIANS = 0.5;

    private static final double ARRIVED_METRES = 0.1;
    private static final double WOBBLE_METRES = 0.05;

    private final List<Point> corners;
    private final double topSpeed;
    private final double topTurnRate;
    private final double spinRadians;
    private final double spinEveryMetres;
    private final Random random;
    private int cornersPassed;
    private Point target;
    private Pose pose;
    private double speed;
    private double turnRate;
    private double metresSinceSpin;
    private double spinLeft;
    private @Nullable Navigator navigator;

    Driver(List<Point> tour, SimulatorOptions options, Random random) {
        corners = startingAt(tour, options.startMetres());
        topSpeed = options.speedMetresPerSecond();
        topTurnRate = options.turnRadiansPerSecond();
        spinRadians = 2 * Math.PI * options.spinTurns();
        spinEveryMetres = options.spinEveryMetres();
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

    Twist twist() {
        return new Twist(speed, turnRate);
    }

    /** Leaves the tour for good. */
    void follow(Navigator guide) {
        navigator = guide;
    }

    /** Chooses the speeds for the next period. */
    void steer(double seconds) {
        if (navigator != null) {
            navigate(navigator, seconds);
        } else if (spinLeft != 0) {
            slowDown(seconds);
            turnBy(speed > 0 ? 0 : spinLeft, seconds);
        } else {
            steerTo(target, seconds);
        }
    }

    private void navigate(Navigator guide, double seconds) {
        guide.corner(pose).ifPresentOrElse(corner -> steerTo(corner, seconds), () -> {
            slowDown(seconds);
            turnBy(guide.turn(pose), seconds);
        });
        if (speed > 0 && guide.collidesAt(pose.compose(twist().motionIn(seconds)))) {
            speed = 0;
        }
    }

    private void steerTo(Point point, double seconds) {
        Pose ahead = pose.between(new Pose(point.x(), point.y(), 0));
        double error = Math.atan2(ahead.y(), ahead.x());
        turnBy(error, seconds);
        double approach = Math.min(ahead.length() / seconds, 0.1 + ahead.length());
        speed = Math.min(
                speed + METRES_PER_SECOND_SQUARED * seconds,
                Math.min(topSpeed, approach) * Math.max(0, 1 - Math.abs(error) / DRIVING_RADIANS));
    }

    /** Chooses speeds that bring the robot to rest. */
    void brake(double seconds) {
        slowDown(seconds);
        turnBy(0, seconds);
    }

    void drive(double seconds) {
        pose = pose.compose(twist().motionIn(seconds));
        countSpin(seconds);
        if (navigator == null && target.distanceTo(Point.of(pose)) < ARRIVED_METRES) {
            Point corner = corners.get(++cornersPassed % corners.size());
            target = new Point(
                    corner.x() + random.nextDouble(-WOBBLE_METRES, WOBBLE_METRES),
                    corner.y() + random.nextDouble(-WOBBLE_METRES, WOBBLE_METRES));
        }
    }

    private void countSpin(double seconds) {
        metresSinceSpin += speed * seconds;
        if (spinLeft != 0) {
            double left = spinLeft - turnRate * seconds;
            spinLeft = left * Math.signum(spinLeft) > DRIVING_RADIANS ? left : 0;
        } else if (spinRadians > 0 && metresSinceSpin >= spinEveryMetres) {
            metresSinceSpin = 0;
            spinLeft = random.nextBoolean() ? spinRadians : -spinRadians;
        }
    }

    private void slowDown(double seconds) {
        speed = Math.max(0, speed - 2 * METRES_PER_SECOND_SQUARED * seconds);
    }

    private void turnBy(double radians, double seconds) {
        double wanted = clamp(radians / Math.max(STEERING_SECONDS, seconds), topTurnRate);
        double briskness = Math.max(1, topTurnRate / CALM_RADIANS_PER_SECOND);
        turnRate += clamp(wanted - turnRate, RADIANS_PER_SECOND_SQUARED * briskness * seconds);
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
