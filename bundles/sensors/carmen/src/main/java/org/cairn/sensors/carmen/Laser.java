package org.cairn.sensors.carmen;

import java.util.function.Consumer;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.lib.text.TextReader;
import org.jspecify.annotations.Nullable;

/** One laser of a log. It settles the mount once, so that rounding in the logged poses does not shake it. */
final class Laser {
    private static final double MAX_MOUNT_METRES = 5;
    private static final double MAX_ODOMETRY_METRES = 1e8;
    private static final double ROUNDING = 1e-4;
    private static final double MOVED = 0.1;

    private final String name;
    private final Parameters parameters;
    private final Consumer<String> warnings;
    private @Nullable Pose settledMount;
    private boolean warned;
    private @Nullable RangeFinder finder;

    Laser(String name, Parameters parameters, Consumer<String> warnings) {
        this.name = name;
        this.parameters = parameters;
        this.warnings = warnings;
    }

    /** Takes note of the two poses that a message gives. */
    void place(Pose laser, Pose robot, TextReader row) {
        Pose implied = robot.between(laser);
        Pose mount = settledMount;
        if (mount == null && implied.length() < MAX_MOUNT_METRES && robot.length() < MAX_ODOMETRY_METRES) {
            settledMount = isNear(implied, Pose.IDENTITY, ROUNDING) ? parameters.mount(name) : implied;
        } else if (!warned && !isNear(implied, Pose.IDENTITY, ROUNDING) && !isNear(implied, mount(), MOVED)) {
            warned = true;
            warnings.accept(row.place() + ": the laser's pose does not follow the robot's; the robot's is used.");
        }
    }

    RangeFinder finder(double firstAngle, double step, int count, double maxRange) {
        double limit = maxRange > 0 ? maxRange : Double.POSITIVE_INFINITY;
        RangeFinder known = finder;
        if (known == null
                || !(known.beams() instanceof Fan fan
                        && fan.count() == count
                        && fan.firstAngle() == firstAngle
                        && fan.step() == step
                        && fan.mount().equals(mount()))
                || known.maxRange() != limit) {
            boolean placed = settledMount != null || !mount().equals(Pose.IDENTITY) || parameters.places(name);
            Fan beams = placed ? new Fan(mount(), firstAngle, step, count) : Fan.unplaced(firstAngle, step, count);
            known = new RangeFinder(name, beams, 0, limit, parameters.secondsPerBeam());
            finder = known;
        }
        return known;
    }

    private Pose mount() {
        return settledMount == null ? parameters.mount(name) : settledMount;
    }

    private static boolean isNear(Pose a, Pose b, double tolerance) {
        return a.distanceTo(b) < tolerance && Math.abs(Pose.wrap(a.theta() - b.theta())) < tolerance;
    }
}
