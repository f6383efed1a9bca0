package org.cairn.localizers.multihypothesis;

import java.util.ArrayList;
import java.util.List;
import org.cairn.lib.scans.PointCloud;

/** Cuts a scan's points into runs that lie on one line. */
final class StraightRuns {
    private static final double TOLERANCE_METRES = 0.05;
    private static final double LONGEST_GAP_METRES = 1;

    /** From one point to another, both included. */
    record Run(int first, int last, double metres) {}

    private StraightRuns() {}

    static List<Run> of(PointCloud points, double longestMetres) {
        List<Run> runs = new ArrayList<>();
        for (int first = 0, last = 0; first < points.size(); first = Math.max(first + 1, last)) {
            last = first;
            while (last + 1 < points.size()
                    && distance(points, first, last + 1) < longestMetres
                    && isStraight(points, first, last + 1)) {
                last++;
            }
            if (last - first >= 2) {
                runs.add(new Run(first, last, distance(points, first, last)));
            }
        }
        return runs;
    }

    private static boolean isStraight(PointCloud points, int first, int last) {
        double alongX = points.x(last) - points.x(first);
        double alongY = points.y(last) - points.y(first);
        double tolerance = TOLERANCE_METRES * distance(points, first, last);
        boolean straight = points.weight(first) > 0
                && points.weight(last) > 0
                && distance(points, last - 1, last) < LONGEST_GAP_METRES;
        // A few points between the ends tell, and keep the cost linear.
        for (int i = last - 1; straight && i > first; i -= 1 + (last - first) / 6) {
            straight = Math.abs(alongX * (points.y(i) - points.y(first)) - alongY * (points.x(i) - points.x(first)))
                    < tolerance;
        }
        return straight;
    }

    private static double distance(PointCloud points, int from, int to) {
        double x = points.x(to) - points.x(from);
        double y = points.y(to) - points.y(from);
        return Math.sqrt(x * x + y * y);
    }
}
