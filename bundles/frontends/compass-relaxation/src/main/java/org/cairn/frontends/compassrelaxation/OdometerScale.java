package org.cairn.frontends.compassrelaxation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Scan;

/**
 * Calibrates the odometer by sonar. A compass cannot remove the error of wheels that are not quite their nominal size,
 * and no loop shows it. A wall that the robot drives at or away from does: its range changes by the true distance.
 */
final class OdometerScale {
    private static final double STRAIGHT_RADIANS = 0.06;
    /** A beam this near the line of travel counts as along it. */
    private static final double ALONG_RADIANS = 0.05;

    private static final double SAME_WALL_METRES = 0.12;
    private static final double LOST_METRES = 1;
    /** Only what is on the robot's line comes this close within a cone. The range of anything else changes too slowly. */
    private static final double NEAR_METRES = 2;

    private static final int LEAST_ECHOES = 8;

    /** No wall is met quite squarely. */
    private static final double WALL_SIGMA = 0.003;

    /** Of worn, soft or wrongly entered wheels. */
    private static final double SCALE_SIGMA = 0.03;
    /** Of the wheels over a metre, which a short approach cannot tell from their scale. */
    private static final double SLIP_SIGMA = 0.02;
    /** A wall that is met at an angle always gives too small a scale, so an estimate below the rest is doubted more. */
    private static final double DOUBT_BELOW = 0.6;

    private static final double DOUBT_ABOVE = 0.2;
    private static final int MOST_ESTIMATES = 100;

    private final List<Approach> approaches = new ArrayList<>();
    private final Deque<Estimate> estimates = new ArrayDeque<>();
    private double driven;
    private double scale = 1;

    private record Estimate(double excess, double variance) {}

    /** A line fitted to how far one wall seems to creep, against the distance that the odometer gives. */
    private static final class Approach {
        final int beam;
        final double start;
        final double wall;
        double turned;
        double lastSeen;
        double nearest = Double.POSITIVE_INFINITY;
        int count;
        double sumX;
        double sumY;
        double sumXX;
        double sumXY;
        double sumYY;

        Approach(int beam, double start, double wall) {
            this.beam = beam;
            this.start = start;
            this.wall = wall;
        }

        void add(double driven, double seenWall, double range) {
            double x = driven - start;
            double y = wall - seenWall;
            count++;
            sumX += x;
            sumY += y;
            sumXX += x * x;
            sumXY += x * y;
            sumYY += y * y;
            lastSeen = driven;
            nearest = Math.min(nearest, range);
        }

        double seenWall() {
            return wall - sumY / count;
        }
    }

    /** True metres for each of the odometer's. */
    double scale() {
        return scale;
    }

    /** Takes the odometer's step, and the scan after it. */
    void advance(Pose step, Scan scan) {
        driven += step.x();
        for (Iterator<Approach> all = approaches.iterator(); all.hasNext(); ) {
            Approach approach = all.next();
            approach.turned += step.theta();
            if (Math.abs(approach.turned) > STRAIGHT_RADIANS || Math.abs(driven - approach.lastSeen) > LOST_METRES) {
                all.remove();
                finish(approach);
            }
        }
        Beams beams = scan.sweep().finder().beams();
        for (int beam = 0; beam < scan.beamCount() && step.x() != 0; beam++) {
            if (scan.hit(beam) && Math.abs(beams.sin(beam)) < ALONG_RADIANS) {
                echo(beam, driven + Math.copySign(scan.range(beam), beams.cos(beam)), scan.range(beam));
            }
        }
    }

    private void echo(int beam, double wall, double range) {
        Approach approach = approaches.stream()
                .filter(known -> known.beam == beam && Math.abs(known.seenWall() - wall) < SAME_WALL_METRES)
                .findFirst()
                .orElseGet(() -> {
                    approaches.add(new Approach(beam, driven, wall));
                    return approaches.get(approaches.size() - 1);
                });
        approach.add(driven, wall, range);
    }

    private void finish(Approach approach) {
        double spread = approach.sumXX - approach.sumX * approach.sumX / approach.count;
        if (approach.count < LEAST_ECHOES || approach.nearest > NEAR_METRES || !(spread > 0.1)) {
            return;
        }
        double excess = (approach.sumXY - approach.sumX * approach.sumY / approach.count) / spread;
        double scatter = approach.sumYY - approach.sumY * approach.sumY / approach.count - excess * excess * spread;
        double rangeVariance = Math.max(0, scatter) / (approach.count - 2);
        double slipVariance =
                SLIP_SIGMA * SLIP_SIGMA / Math.max(LOST_METRES, Math.abs(approach.lastSeen - approach.start));
        estimates.add(new Estimate(excess, slipVariance + rangeVariance / spread + WALL_SIGMA * WALL_SIGMA));
        if (estimates.size() > MOST_ESTIMATES) {
            estimates.remove();
        }
        for (int iteration = 0; iteration < 5; iteration++) {
            double sum = 0;
            double weights = 1 / (SCALE_SIGMA * SCALE_SIGMA);
            for (Estimate estimate : estimates) {
                double off = estimate.excess - (scale - 1);
                double weight = 1 / (estimate.variance + (off < 0 ? DOUBT_BELOW : DOUBT_ABOVE) * off * off);
                sum += weight * estimate.excess;
                weights += weight;
            }
            scale = 1 + sum / weights;
        }
    }
}
