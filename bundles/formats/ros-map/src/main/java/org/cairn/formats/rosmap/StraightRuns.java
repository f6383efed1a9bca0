package org.cairn.formats.rosmap;

import java.util.ArrayList;
import java.util.List;

/** Cuts a laser's returns into short straight runs. */
final class StraightRuns {
    /** Returns are a wall if they are straight over this length, which a leg is not. */
    private static final double LEAST_METRES = 0.16;

    private static final double MOST_METRES = 0.5;
    private static final double ROUGHNESS_METRES = 0.05;

    /** Neighbouring returns in a line: their middle, their normal, and the direction of their beams. */
    record Run(
            double x, double y, double normalX, double normalY, double beamX, double beamY, double length, int hits) {}

    private StraightRuns() {}

    static List<Run> of(Rays rays) {
        List<Run> runs = new ArrayList<>();
        int first = -1;
        int previous = -1;
        double firstX = 0;
        double firstY = 0;
        for (int beam = 0; rays.laser && beam < rays.count; beam++) {
            if (!rays.hit(beam)) {
                continue;
            }
            double x = rays.endX(beam);
            double y = rays.endY(beam);
            // One dropout does not end a run.
            boolean ends = first < 0 || beam - previous > 2 || isEdge(rays.range[previous], rays.range[beam]);
            double squared = (x - firstX) * (x - firstX) + (y - firstY) * (y - firstY);
            if (!ends && beam - first >= 2 && squared >= LEAST_METRES * LEAST_METRES) {
                addIfStraight(rays, first, beam, runs);
                ends = true;
            }
            if (ends) {
                first = beam;
                firstX = x;
                firstY = y;
            }
            previous = beam;
        }
        return runs;
    }

    private static boolean isEdge(float range, float next) {
        return Math.abs(range - next) > 2 * ROUGHNESS_METRES + 0.1 * range;
    }

    private static void addIfStraight(Rays rays, int first, int last, List<Run> runs) {
        double alongX = rays.endX(last) - rays.endX(first);
        double alongY = rays.endY(last) - rays.endY(first);
        double length = Math.sqrt(alongX * alongX + alongY * alongY);
        double towardScanner = (alongY * rays.cos[first] > alongX * rays.sin[first] ? 1 : -1) / length;
        double normalX = -alongY * towardScanner;
        double normalY = alongX * towardScanner;
        double x = rays.endX(first) + alongX / 2;
        double y = rays.endY(first) + alongY / 2;
        for (int beam = first + 1; beam < last; beam++) {
            if (rays.hit(beam)
                    && Math.abs((rays.endX(beam) - x) * normalX + (rays.endY(beam) - y) * normalY) > ROUGHNESS_METRES) {
                return;
            }
        }
        int middle = (first + last) / 2;
        runs.add(new Run(
                x,
                y,
                normalX,
                normalY,
                rays.cos[middle],
                rays.sin[middle],
                Math.min(length, MOST_METRES),
                last - first));
    }
}
