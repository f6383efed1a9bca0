package org.cairn.lib.scans;

import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;

/** Turns one scan into points, and fits each point's normal to its neighbours in beam order. */
final class ScanPoints {
    /** Long enough to span a few steps of a scanner that rounds its ranges to 5 cm. */
    private static final double FIT_RADIUS_METRES = 0.25;
    /** Far away, the fit reaches this many times the gap between two beams. */
    private static final double FIT_RADIUS_BEAMS = 2.5;
    /** The scatter about the fitted line at which a point's weight halves. */
    private static final double ROUGHNESS_METRES = 0.025;

    /** A scanner with a short reach sees so little that it cannot spare the detail. */
    private static final int FEW_POINTS = 40;

    private static final double MAX_GRAZING_GAP_METRES = 1.5;
    private static final double PAIR_WEIGHT = 0.3;
    /** A sonar hears the part of a surface that faces it, somewhere in its cone. */
    private static final double CONE_WEIGHT = 0.1;

    private ScanPoints() {}

    static PointCloud extract(Scan scan, double spacing) {
        Beams beams = scan.sweep().finder().beams();
        if (beams instanceof Fan fan) {
            PointCloud cloud = averaged(scan, fan, spacing);
            if (cloud.size < FEW_POINTS && spacing > 0) {
                cloud = averaged(scan, fan, spacing / 2);
            }
            fit(cloud, fan);
            return cloud;
        }
        PointCloud cloud = new PointCloud(scan.beamCount());
        for (int beam = 0; beam < scan.beamCount(); beam++) {
            if (scan.hit(beam)) {
                float range = scan.range(beam);
                cloud.add(scan.x(beam, range), scan.y(beam, range), -beams.cos(beam), -beams.sin(beam), CONE_WEIGHT);
            }
        }
        return cloud;
    }

    private static PointCloud averaged(Scan scan, Fan fan, double spacing) {
        Sweep sweep = scan.sweep();
        boolean instant = sweep.finder().secondsPerBeam() == 0;
        int count = sweep.count();
        double originX = fan.mount().x();
        double originY = fan.mount().y();
        double[] xs = new double[count];
        double[] ys = new double[count];
        short[] firstBeams = new short[count];
        int size = 0;
        double firstX = 0;
        double firstY = 0;
        int members = 0;
        for (int beam = 0; beam < count; beam++) {
            float range = sweep.range(beam);
            if (!(Math.abs((double) range) < Double.POSITIVE_INFINITY)) {
                continue;
            }
            double x = instant ? originX + range * fan.cos(beam) : scan.x(beam, range);
            double y = instant ? originY + range * fan.sin(beam) : scan.y(beam, range);
            if (members > 0 && square(x - firstX) + square(y - firstY) < spacing * spacing) {
                double share = 1.0 / ++members;
                xs[size - 1] += (x - xs[size - 1]) * share;
                ys[size - 1] += (y - ys[size - 1]) * share;
            } else {
                firstBeams[size] = (short) beam;
                xs[size] = firstX = x;
                ys[size++] = firstY = y;
                members = 1;
            }
        }
        PointCloud cloud = new PointCloud(xs, ys, size);
        for (int point = 0; point < size; point++) {
            cloud.normalX[point] = -fan.cos(firstBeams[point]);
            cloud.normalY[point] = -fan.sin(firstBeams[point]);
        }
        return cloud;
    }

    private static void fit(PointCloud cloud, Fan fan) {
        double[] xs = cloud.x;
        double[] ys = cloud.y;
        double perRange = square(FIT_RADIUS_BEAMS * fan.step());
        for (int point = 0; point < cloud.size; point++) {
            double x = xs[point];
            double y = ys[point];
            double far = perRange
                    * (square(x - fan.mount().x()) + square(y - fan.mount().y()));
            double reach = far > square(FIT_RADIUS_METRES) ? far : square(FIT_RADIUS_METRES);
            int first = point;
            while (first > 0 && square(x - xs[first - 1]) + square(y - ys[first - 1]) < reach) {
                first--;
            }
            int last = point;
            while (last + 1 < cloud.size && square(x - xs[last + 1]) + square(y - ys[last + 1]) < reach) {
                last++;
            }
            if (last - first < 2 && isOnGrazedWall(cloud, point)) {
                fitLine(cloud, point, point - 1, point + 1);
            } else if (last > first) {
                fitLine(cloud, point, first, last);
            }
        }
    }

    /** Even gaps tell a wall that is seen at a low angle from a jump in depth. */
    private static boolean isOnGrazedWall(PointCloud cloud, int point) {
        if (point == 0 || point + 1 == cloud.size) {
            return false;
        }
        double before = gapSquared(cloud, point, point - 1);
        double after = gapSquared(cloud, point, point + 1);
        double longer = before > after ? before : after;
        return longer < square(MAX_GRAZING_GAP_METRES)
                && longer < 4 * (before > after ? after : before)
                && gapSquared(cloud, point - 1, point + 1) > 1.7 * (before + after);
    }

    private static void fitLine(PointCloud cloud, int point, int first, int last) {
        double[] xs = cloud.x;
        double[] ys = cloud.y;
        double x = xs[point];
        double y = ys[point];
        double sumX = 0;
        double sumY = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = first; i <= last; i++) {
            double dx = xs[i] - x;
            double dy = ys[i] - y;
            sumX += dx;
            sumY += dy;
            xx += dx * dx;
            xy += dx * dy;
            yy += dy * dy;
        }
        int count = last - first + 1;
        double share = 1.0 / count;
        xx -= sumX * sumX * share;
        xy -= sumX * sumY * share;
        yy -= sumY * sumY * share;
        double across = (xx + yy) / 2 - Math.sqrt(square((xx - yy) / 2) + xy * xy);
        double nx = xx > yy ? xy : across - yy;
        double ny = xx > yy ? across - xx : xy;
        double length = Math.sqrt(nx * nx + ny * ny);
        if (length > 0) {
            double scale = (nx * cloud.normalX[point] + ny * cloud.normalY[point] < 0 ? -1 : 1) / length;
            cloud.normalX[point] = nx * scale;
            cloud.normalY[point] = ny * scale;
            double roughness = across > 0 && count > 2 ? across / ((count - 2) * square(ROUGHNESS_METRES)) : 0;
            cloud.weight[point] = count == 2 ? PAIR_WEIGHT : 1 / (1 + roughness * roughness);
        }
    }

    private static double gapSquared(PointCloud cloud, int a, int b) {
        return square(cloud.x[a] - cloud.x[b]) + square(cloud.y[a] - cloud.y[b]);
    }

    private static double square(double value) {
        return value * value;
    }
}
