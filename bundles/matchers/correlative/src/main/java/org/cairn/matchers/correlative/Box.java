package org.cairn.matchers.correlative;

import java.util.List;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.scans.PointCloud;

/** A rectangle along the axes, in metres. */
record Box(double minX, double minY, double maxX, double maxY) {
    private static final double FAR = Double.POSITIVE_INFINITY;
    static final Box EMPTY = new Box(FAR, FAR, -FAR, -FAR);

    /** The box that reaches {@code margin} beyond where the scans were taken. */
    static Box around(List<PosedScan> scans, double margin) {
        Box box = EMPTY;
        for (PosedScan scan : scans) {
            box = box.including(scan.pose().x(), scan.pose().y());
        }
        return new Box(box.minX - margin, box.minY - margin, box.maxX + margin, box.maxY + margin);
    }

    /** The smallest box around those of the points that are in this one; a point at the origin if there are none. */
    Box shrunkTo(PointCloud cloud) {
        Box box = EMPTY;
        for (int i = 0; i < cloud.size(); i++) {
            if (contains(cloud.x(i), cloud.y(i)) && !box.contains(cloud.x(i), cloud.y(i))) {
                box = box.including(cloud.x(i), cloud.y(i));
            }
        }
        return box.equals(EMPTY) ? box.including(0, 0) : box;
    }

    boolean contains(double x, double y) {
        return x >= minX && x <= maxX && y >= minY && y <= maxY;
    }

    private Box including(double x, double y) {
        return new Box(Math.min(minX, x), Math.min(minY, y), Math.max(maxX, x), Math.max(maxY, y));
    }
}
