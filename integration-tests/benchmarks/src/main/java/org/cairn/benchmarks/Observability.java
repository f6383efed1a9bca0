package org.cairn.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Sweep;
import org.cairn.sensors.simulator.Moment;

/** How much of a simulated drive no mapper could measure, from the world and the scanner alone. */
final class Observability {
    /** A direction is unseen where the walls hold it less than this many beams would, met head on. */
    private static final double LEAST_BEAMS = 1;

    /** Odometry that works is taken to lose this share of the way. */
    private static final double ODOMETRY_ERROR = 0.02;

    /** Without it, a guess at the speed is taken to lose this share. */
    private static final double GUESSING_ERROR = 0.5;

    private Observability() {}

    /** The error in metres to expect from the stretches on which the scanner cannot see some direction of motion. */
    static double unavoidableMetres(RandomRobot robot) {
        Map<String, Object> exact = new HashMap<>(Map.of("rangeNoiseMetres", 0, "dropouts", 0, "people", 0));
        exact.putAll(Map.of("sweepSeconds", 0, "statedMount", "right", "stampLagSeconds", 0, "stampJitterSeconds", 0));
        List<Moment> seen = robot.simulation(exact).moments();
        exact.put("body", "none");
        List<Moment> bare =
                robot.options().containsKey("body") ? robot.simulation(exact).moments() : seen;
        double metres = 0;
        for (int i = 1; i < seen.size(); i++) {
            if (weakestDirection(seen.get(i).sweep(), bare.get(i).sweep()) < LEAST_BEAMS) {
                double driven = seen.get(i - 1).truth().distanceTo(seen.get(i).truth());
                Pose from = seen.get(i - 1).odometry();
                Pose to = seen.get(i).odometry();
                metres += from == null || to == null
                        ? GUESSING_ERROR * driven
                        : Math.max(ODOMETRY_ERROR * driven, GUESSING_ERROR * Math.abs(from.distanceTo(to) - driven));
            }
        }
        return metres;
    }

    /** The least eigenvalue of the sum of n·nᵀ over the normals of the surfaces that the body does not hide. */
    private static double weakestDirection(Sweep seen, Sweep bare) {
        Beams beams = bare.finder().beams();
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int beam = 1; beam < bare.count() - 1; beam++) {
            double x = bare.range(beam) * beams.cos(beam);
            double y = bare.range(beam) * beams.sin(beam);
            double before = Math.atan2(
                    y - bare.range(beam - 1) * beams.sin(beam - 1), x - bare.range(beam - 1) * beams.cos(beam - 1));
            double after = Math.atan2(
                    bare.range(beam + 1) * beams.sin(beam + 1) - y, bare.range(beam + 1) * beams.cos(beam + 1) - x);
            boolean answered = Float.isFinite(bare.range(beam - 1) + bare.range(beam) + bare.range(beam + 1));
            if (answered && seen.range(beam) == bare.range(beam) && Math.abs(Pose.wrap(after - before)) < 0.01) {
                xx += Math.sin(after) * Math.sin(after);
                xy -= Math.sin(after) * Math.cos(after);
                yy += Math.cos(after) * Math.cos(after);
            }
        }
        return (xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy);
    }
}
