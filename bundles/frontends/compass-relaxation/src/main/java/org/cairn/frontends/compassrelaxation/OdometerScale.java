package org.cairn.frontends.compassrelaxation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Scan;
import org.cairn.frontends.compassrelaxation.WallTrack.Estimate;

/**
 * Calibrates the odometer by sonar. A compass cannot remove the error of wheels that are not quite their nominal size,
 * and no loop shows it. A wall that the robot nears or leaves does: its range changes by the true distance.
 */
final class OdometerScale {

    /** Of worn, soft or wrongly entered wheels. */
    private static final double SCALE_SIGMA = 0.03;

    /** A corner that is taken for a wall always gives too small a scale, so an estimate below the rest is doubted more. */
    private static final double DOUBT_BELOW = 0.6;

    private static final double DOUBT_ABOVE = 0.2;
    private static final int MOST_ESTIMATES = 400;

    private final List<WallTrack> walls = new ArrayList<>();
    private final Deque<Estimate> estimates = new ArrayDeque<>();
    private Pose reckoned = Pose.IDENTITY;
    private double driven;
    private double scale = 1;

    /** True metres for each of the odometer's. */
    double scale() {
        return scale;
    }

    /** Takes the odometer's step, and the scan after it. */
    void advance(Pose step, Scan scan) {
        reckoned = reckoned.compose(step);
        driven += step.length();
        walls.stream()
                .filter(wall -> wall.hasEnded(driven))
                .forEach(wall -> wall.estimate().ifPresent(this::learn));
        walls.removeIf(wall -> wall.hasEnded(driven));
        for (int beam = 0; beam < scan.beamCount() && step.length() > 0; beam++) {
            if (scan.hit(beam) && isNearest(scan, beam)) {
                echo(scan, beam);
            }
        }
    }

    /** Whether no beam beside it has a nearer echo, as when a wall's normal lies within its cone. */
    private static boolean isNearest(Scan scan, int beam) {
        Beams beams = scan.sweep().finder().beams();
        double beside = Math.cos(1.5 * beams.cone());
        for (int other = 0; other < scan.beamCount(); other++) {
            if (beams.cos(beam) * beams.cos(other) + beams.sin(beam) * beams.sin(other) > beside
                    && scan.hit(other)
                    && scan.range(other) < scan.range(beam)) {
                return false;
            }
        }
        return true;
    }

    /** The least of several noisy ranges is too short, so the range is taken from the beam that faces the wall. */
    private void echo(Scan scan, int nearest) {
        Beams beams = scan.sweep().finder().beams();
        WallTrack wall = walls.stream()
                .filter(known -> known.explains(along(beams, nearest), distance(scan, nearest)))
                .findFirst()
                .orElseGet(() -> {
                    walls.add(new WallTrack(along(beams, nearest), distance(scan, nearest), beams.cone(), driven));
                    return walls.get(walls.size() - 1);
                });
        double normal = wall.vote(along(beams, nearest).theta()) - reckoned.theta();
        int facing = IntStream.range(0, scan.beamCount())
                .boxed()
                .min(Comparator.comparingDouble(beam -> Math.abs(Pose.wrap(beams.angle(beam) - normal))))
                .orElseThrow();
        if (scan.hit(facing) && wall.explains(along(beams, facing), distance(scan, facing))) {
            wall.add(along(beams, facing), distance(scan, facing), driven);
        }
    }

    private Pose along(Beams beams, int beam) {
        return reckoned.compose(new Pose(0, 0, beams.angle(beam)));
    }

    /** From the robot's centre. */
    private static double distance(Scan scan, int beam) {
        Beams beams = scan.sweep().finder().beams();
        return scan.x(beam, scan.range(beam)) * beams.cos(beam) + scan.y(beam, scan.range(beam)) * beams.sin(beam);
    }

    private void learn(Estimate latest) {
        estimates.add(latest);
        if (estimates.size() > MOST_ESTIMATES) {
            estimates.remove();
        }
        for (int iteration = 0; iteration < 5; iteration++) {
            double sum = 0;
            double weights = 1 / (SCALE_SIGMA * SCALE_SIGMA);
            for (Estimate estimate : estimates) {
                double off = estimate.excess() - (scale - 1);
                double weight = 1 / (estimate.variance() + (off < 0 ? DOUBT_BELOW : DOUBT_ABOVE) * off * off);
                sum += weight * estimate.excess();
                weights += weight;
            }
            scale = 1 + sum / weights;
        }
    }
}
