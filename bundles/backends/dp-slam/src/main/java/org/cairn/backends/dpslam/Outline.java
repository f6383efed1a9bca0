package org.cairn.backends.dpslam;

import java.util.Arrays;
import org.cairn.api.sensor.Scan;

/** A scan's returns in the robot's frame, each with the normal of the surface that it hit. Lengths are in cells. */
final class Outline {
    /** Further returns are too sparse and too sensitive to the heading to be worth their cells. */
    private static final double MAX_RANGE_METRES = 25;

    private static final double FIT_RADIUS_METRES = 0.15;
    private static final double ROUGHNESS_METRES = 0.015;
    private static final double MAX_GAP_METRES = 0.8;
    /** Far along a corridor returns are wide apart, and without their wall's normal would pass for things across it. */
    private static final double MAX_GAP_SHARE_OF_RANGE = 0.3;

    private static final double STRAIGHT = 0.97;

    final int count;
    final double[] x;
    final double[] y;
    final double[] range;
    /** The beam's unit direction. */
    final double[] beamX;

    final double[] beamY;
    /** Points to the scanner's side; straight back along the beam where the neighbours show no surface. */
    final double[] normalX;

    final double[] normalY;
    /** Whether a return and the next lie on one straight surface. */
    final boolean[] joinsNext;

    private final double cellMetres;

    Outline(Scan scan, double cellMetres) {
        this.cellMetres = cellMetres;
        int[] beams = new int[scan.beamCount()];
        int hits = 0;
        for (int beam = 0; beam < beams.length; beam++) {
            if (scan.hit(beam) && scan.range(beam) > cellMetres && scan.range(beam) < MAX_RANGE_METRES) {
                beams[hits++] = beam;
            }
        }
        count = hits;
        x = new double[count];
        y = new double[count];
        range = new double[count];
        beamX = new double[count];
        beamY = new double[count];
        for (int i = 0; i < count; i++) {
            double metres = scan.range(beams[i]);
            range[i] = metres / cellMetres;
            x[i] = scan.x(beams[i], metres) / cellMetres;
            y[i] = scan.y(beams[i], metres) / cellMetres;
            beamX[i] = (x[i] - scan.x(beams[i], 0) / cellMetres) / range[i];
            beamY[i] = (y[i] - scan.y(beams[i], 0) / cellMetres) / range[i];
        }
        normalX = Arrays.stream(beamX).map(along -> -along).toArray();
        normalY = Arrays.stream(beamY).map(along -> -along).toArray();
        joinsNext = new boolean[count];
        boolean previousFlat = false;
        for (int i = 0; i < count; i++) {
            boolean flat = fitNormal(i);
            if (flat && previousFlat && beams[i] == beams[i - 1] + 1) {
                joinsNext[i - 1] = continues(i - 1, i);
            }
            previousFlat = flat;
        }
    }

    /** The distance between two returns. */
    double gap(int first, int second) {
        double dx = x[second] - x[first];
        double dy = y[second] - y[first];
        return Math.sqrt(dx * dx + dy * dy);
    }

    private boolean continues(int first, int second) {
        double step = (x[second] - x[first]) * normalX[first] + (y[second] - y[first]) * normalY[first];
        return gap(first, second) * cellMetres < MAX_GAP_METRES
                && Math.abs(step) * cellMetres < 3 * ROUGHNESS_METRES
                && normalX[first] * normalX[second] + normalY[first] * normalY[second] > STRAIGHT;
    }

    /** Fits both sides of a return, or beside a corner or an edge only one. */
    private boolean fitNormal(int i) {
        int first = reach(i, -1, 1);
        int last = reach(i, 1, 1);
        return (first < i && last > i && fit(i, first, last))
                || fit(i, reach(i, -1, 2), i)
                || fit(i, i, reach(i, 1, 2));
    }

    /** The last neighbour in a direction that is near, or is among the first few and not across a gap. */
    private int reach(int i, int direction, int atLeast) {
        int end = i;
        for (int next = i + direction; next >= 0 && next < count; next += direction) {
            boolean wanted = Math.abs(next - i) <= atLeast
                    ? gap(end, next) < Math.max(MAX_GAP_METRES / cellMetres, MAX_GAP_SHARE_OF_RANGE * range[end])
                    : gap(i, next) * cellMetres < FIT_RADIUS_METRES;
            if (!wanted) {
                break;
            }
            end = next;
        }
        return end;
    }

    private boolean fit(int i, int first, int last) {
        int points = last - first + 1;
        if (points < 3) {
            return false;
        }
        double sumX = 0;
        double sumY = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int j = first; j <= last; j++) {
            double dx = x[j] - x[i];
            double dy = y[j] - y[i];
            sumX += dx;
            sumY += dy;
            xx += dx * dx;
            xy += dx * dy;
            yy += dy * dy;
        }
        xx -= sumX * sumX / points;
        xy -= sumX * sumY / points;
        yy -= sumY * sumY / points;
        double across = (xx + yy) / 2 - Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
        double roughness = ROUGHNESS_METRES / cellMetres;
        if (across > (points - 2) * roughness * roughness || across > 0.1 * (xx + yy)) {
            return false;
        }
        double nx = xx > yy ? xy : across - yy;
        double ny = xx > yy ? across - xx : xy;
        double length = Math.copySign(Math.sqrt(nx * nx + ny * ny), -(nx * beamX[i] + ny * beamY[i]));
        if (length == 0) {
            return false;
        }
        normalX[i] = nx / length;
        normalY[i] = ny / length;
        return true;
    }
}
