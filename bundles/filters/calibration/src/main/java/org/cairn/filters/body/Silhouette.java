package org.cairn.filters.body;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;
import org.cairn.filters.Scans;

/** A scan as the nearest return at each degree round its scanner. */
final class Silhouette {
    /** A surface is traced this far either way from a point to find which way it faces. */
    private static final double SURFACE_METRES = 0.25;

    private static final int SURFACE_DEGREES = 10;
    private static final double SHORTEST_SURFACE_METRES = 0.1;

    /** Allows for the error of a pose, and for the robot's turn during a sweep. */
    private static final int SLACK_DEGREES = 3;

    private static final double[] COS = IntStream.range(0, Mask.BEARINGS)
            .mapToDouble(degree -> Math.cos(Math.toRadians(degree)))
            .toArray();
    private static final double[] SIN = IntStream.range(0, Mask.BEARINGS)
            .mapToDouble(degree -> Math.sin(Math.toRadians(degree)))
            .toArray();

    private final int scan;
    private final float[] ranges = new float[Mask.BEARINGS];

    Silhouette(Scan raw) {
        scan = raw.index();
        Arrays.fill(ranges, Float.NaN);
        Fan fan = Scans.fan(raw);
        for (int beam = 0; beam < raw.beamCount(); beam++) {
            int bearing = Mask.bearing(fan, beam);
            if (!(ranges[bearing] <= raw.range(beam)) && !Float.isNaN(raw.range(beam))) {
                ranges[bearing] = raw.range(beam);
            }
        }
    }

    int scan() {
        return scan;
    }

    /** Metres; infinite for no return, and NaN where no beam points. */
    float range(int degree) {
        return ranges[bearing(degree)];
    }

    Pose point(int degree) {
        int bearing = bearing(degree);
        return new Pose(ranges[bearing] * COS[bearing], ranges[bearing] * SIN[bearing], 0);
    }

    /** The direction across the surface at a return; that of its beam where it is too small to have one. */
    double normal(int degree) {
        Pose first = end(degree, -1);
        Pose last = end(degree, 1);
        return first.distanceTo(last) < SHORTEST_SURFACE_METRES
                ? Math.toRadians(degree)
                : Math.atan2(last.y() - first.y(), last.x() - first.x()) + Math.PI / 2;
    }

    /** Whether the beams around a point went at least {@code margin} past it. */
    boolean seesThrough(Pose point, double margin) {
        int bearing = Mask.bearing(Math.atan2(point.y(), point.x()));
        double behind = point.length() + margin;
        int beams = 0;
        for (int degree = bearing - SLACK_DEGREES; degree <= bearing + SLACK_DEGREES; degree++) {
            if (range(degree) < behind) {
                return false;
            }
            beams += Float.isNaN(range(degree)) ? 0 : 1;
        }
        return beams >= SLACK_DEGREES;
    }

    private Pose end(int degree, int side) {
        Pose centre = point(degree);
        for (int step = SURFACE_DEGREES; step > 0; step--) {
            int bearing = bearing(degree + side * step);
            double x = ranges[bearing] * COS[bearing] - centre.x();
            double y = ranges[bearing] * SIN[bearing] - centre.y();
            if (x * x + y * y < SURFACE_METRES * SURFACE_METRES) {
                return point(bearing);
            }
        }
        return centre;
    }

    /** Of a degree that is less than a turn out of range. */
    private static int bearing(int degree) {
        return degree < 0 ? degree + Mask.BEARINGS : degree % Mask.BEARINGS;
    }
}
