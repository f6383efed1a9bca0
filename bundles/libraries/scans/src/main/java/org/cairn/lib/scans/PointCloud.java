package org.cairn.lib.scans;

import java.util.List;
import java.util.function.Function;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;

/**
 * The returns of scans as points in one frame, in metres. Each has a unit normal that faces the side it was seen from,
 * and a weight that says how well that normal describes the surface. Immutable.
 */
public final class PointCloud {
    private static final int[] NO_SOURCES = {};

    final double[] x;
    final double[] y;
    final double[] normalX;
    final double[] normalY;
    final double[] weight;
    /** Where each of the joined clouds ends among the points; empty if this was not joined. */
    int[] sourceEnds = NO_SOURCES;

    int size;

    PointCloud(int capacity) {
        x = new double[capacity];
        y = new double[capacity];
        normalX = new double[capacity];
        normalY = new double[capacity];
        weight = new double[capacity];
    }

    /** Takes over the first so many coordinates, with no normals yet and no weights. */
    PointCloud(double[] x, double[] y, int size) {
        this.x = x;
        this.y = y;
        this.size = size;
        normalX = new double[size];
        normalY = new double[size];
        weight = new double[size];
    }

    /**
     * A scan's returns in beam order, in the frame of the robot's base.
     *
     * @param spacingMetres consecutive returns closer than this are averaged into one point; 0 keeps them all. It is
     *     halved for a scan that would be left with few points
     */
    public static PointCloud of(Scan scan, double spacingMetres) {
        return ScanPoints.extract(scan, spacingMetres);
    }

    /** The returns of several scans, in the frame that they are posed in. */
    public static PointCloud of(List<PosedScan> scans, double spacingMetres) {
        return of(scans, scan -> of(scan, spacingMetres));
    }

    /** Several clouds as one, in their order; each stands at the pose with the same index. */
    public static PointCloud joined(PointCloud[] parts, Pose[] poses) {
        if (parts.length == 1 && poses[0].equals(Pose.IDENTITY)) {
            return parts[0];
        }
        int total = 0;
        for (PointCloud part : parts) {
            total += part.size;
        }
        PointCloud all = new PointCloud(total);
        all.sourceEnds = new int[parts.length];
        for (int i = 0; i < parts.length; i++) {
            all.append(parts[i], poses[i]);
            all.sourceEnds[i] = all.size;
        }
        return all;
    }

    static PointCloud of(List<PosedScan> scans, Function<Scan, PointCloud> points) {
        PointCloud[] parts = new PointCloud[scans.size()];
        Pose[] poses = new Pose[parts.length];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = points.apply(scans.get(i).scan());
            poses[i] = scans.get(i).pose();
        }
        return joined(parts, poses);
    }

    /** Collects oriented points that come from elsewhere than a scan. */
    public static final class Builder {
        private PointCloud cloud = new PointCloud(64);

        public void add(double x, double y, double normalX, double normalY, double weight) {
            cloud = cloud.size < cloud.x.length ? cloud : cloud.withRoomFor(2 * cloud.size);
            cloud.add(x, y, normalX, normalY, weight);
        }

        public PointCloud build() {
            return cloud.withRoomFor(cloud.size);
        }
    }

    /** The points with these indices, in that order. */
    public PointCloud select(int[] points) {
        PointCloud part = new PointCloud(points.length);
        for (int point : points) {
            part.add(x[point], y[point], normalX[point], normalY[point], weight[point]);
        }
        return part;
    }

    public int size() {
        return size;
    }

    public double x(int point) {
        return x[point];
    }

    public double y(int point) {
        return y[point];
    }

    public double normalX(int point) {
        return normalX[point];
    }

    public double normalY(int point) {
        return normalY[point];
    }

    /** Near 1 on a clean wall, lower in clutter, and 0 for a lone return, whose normal just faces the scanner. */
    public double weight(int point) {
        return weight[point];
    }

    PointCloud withRoomFor(int capacity) {
        PointCloud larger = new PointCloud(capacity);
        larger.append(this, Pose.IDENTITY);
        return larger;
    }

    void add(double px, double py, double nx, double ny, double pointWeight) {
        x[size] = px;
        y[size] = py;
        normalX[size] = nx;
        normalY[size] = ny;
        weight[size++] = pointWeight;
    }

    private void append(PointCloud part, Pose pose) {
        double cos = Math.cos(pose.theta());
        double sin = Math.sin(pose.theta());
        for (int i = 0, at = size; i < part.size; i++, at++) {
            x[at] = pose.x() + cos * part.x[i] - sin * part.y[i];
            y[at] = pose.y() + sin * part.x[i] + cos * part.y[i];
            normalX[at] = cos * part.normalX[i] - sin * part.normalY[i];
            normalY[at] = sin * part.normalX[i] + cos * part.normalY[i];
        }
        System.arraycopy(part.weight, 0, weight, size, part.size);
        size += part.size;
    }
}
