package org.cairn.sensors.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;

/** Finds where rays meet segments, by walking a lattice of buckets. */
final class RayCaster {
    private static final int MAX_BUCKETS_ACROSS = 1000;

    private final double bucketMetres;
    private final double left;
    private final double bottom;
    private final int columns;
    private final int rows;
    /** For each bucket, the start and the extent of each of its segments. */
    private final double[][] buckets;

    private final boolean empty;
    private double facing;
    private double surfaceX;
    private double surfaceY;

    RayCaster(List<Segment> segments) {
        empty = segments.isEmpty();
        List<Point> ends = segments.stream()
                .flatMap(segment -> Stream.of(segment.from(), segment.to()))
                .toList();
        left = ends.stream().mapToDouble(Point::x).min().orElse(0) - 1;
        bottom = ends.stream().mapToDouble(Point::y).min().orElse(0) - 1;
        double width = ends.stream().mapToDouble(Point::x).max().orElse(0) + 1 - left;
        double height = ends.stream().mapToDouble(Point::y).max().orElse(0) + 1 - bottom;
        bucketMetres = Math.max(1, Math.max(width, height) / MAX_BUCKETS_ACROSS);
        columns = column(left + width) + 1;
        rows = row(bottom + height) + 1;
        buckets = new double[columns * rows][];
        Arrays.fill(buckets, new double[0]);
        segments.forEach(this::add);
    }

    /** Along a pose's x axis. */
    double cast(Pose ray, double reach) {
        return empty
                ? Double.POSITIVE_INFINITY
                : cast(ray.x(), ray.y(), Math.cos(ray.theta()), Math.sin(ray.theta()), reach);
    }

    /** The distance to the first surface along a unit direction, or infinity if none is within {@code reach}. */
    double cast(double x, double y, double cos, double sin, double reach) {
        int column = column(x);
        int row = row(y);
        double nextX = cos == 0 ? Double.MAX_VALUE : (left + (column + (cos > 0 ? 1 : 0)) * bucketMetres - x) / cos;
        double nextY = sin == 0 ? Double.MAX_VALUE : (bottom + (row + (sin > 0 ? 1 : 0)) * bucketMetres - y) / sin;
        double nearest = reach;
        for (double travelled = 0; travelled <= nearest; ) {
            if (column >= 0 && row >= 0 && column < columns && row < rows) {
                nearest = nearestIn(buckets[row * columns + column], x, y, cos, sin, nearest);
            }
            travelled = Math.min(nextX, nextY);
            if (nextX < nextY) {
                column += cos > 0 ? 1 : -1;
                nextX += bucketMetres / Math.abs(cos);
            } else {
                row += sin > 0 ? 1 : -1;
                nextY += bucketMetres / Math.abs(sin);
            }
        }
        return nearest < reach ? nearest : Double.POSITIVE_INFINITY;
    }

    /** How squarely the latest ray met its surface: 1 head on, 0 grazing. */
    double facing() {
        return facing;
    }

    /** The direction in which that surface runs. */
    double surfaceAngle() {
        return Math.atan2(surfaceY, surfaceX);
    }

    private double nearestIn(double[] bucket, double x, double y, double cos, double sin, double limit) {
        double nearest = limit;
        for (int at = 0; at < bucket.length; at += 4) {
            double toX = bucket[at] - x;
            double toY = bucket[at + 1] - y;
            double alongX = bucket[at + 2];
            double alongY = bucket[at + 3];
            double cross = cos * alongY - sin * alongX;
            double distance = (toX * alongY - toY * alongX) / cross;
            double share = (toX * sin - toY * cos) / cross;
            if (distance > 0 && distance < nearest && share >= -1e-9 && share <= 1 + 1e-9) {
                nearest = distance;
                surfaceX = alongX;
                surfaceY = alongY;
                facing = Math.abs(cross) / Math.sqrt(alongX * alongX + alongY * alongY);
            }
        }
        return nearest;
    }

    private void add(Segment segment) {
        Point from = segment.from();
        Point to = segment.to();
        double[] entry = {from.x(), from.y(), to.x() - from.x(), to.y() - from.y()};
        for (int row = row(Math.min(from.y(), to.y())); row <= row(Math.max(from.y(), to.y())); row++) {
            int last = column(Math.max(from.x(), to.x()));
            for (int column = column(Math.min(from.x(), to.x())); column <= last; column++) {
                Point centre = new Point(left + (column + 0.5) * bucketMetres, bottom + (row + 0.5) * bucketMetres);
                if (segment.distanceTo(centre) < bucketMetres) {
                    double[] old = buckets[row * columns + column];
                    double[] grown = Arrays.copyOf(old, old.length + entry.length);
                    System.arraycopy(entry, 0, grown, old.length, entry.length);
                    buckets[row * columns + column] = grown;
                }
            }
        }
    }

    private int column(double x) {
        return (int) Math.floor((x - left) / bucketMetres);
    }

    private int row(double y) {
        return (int) Math.floor((y - bottom) / bucketMetres);
    }
}
