package org.cairn.frontends.proximity;

import java.util.Comparator;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;

/** Checks a match against what a score cannot see: walls that stand where the other side's beams passed through. */
final class FreeSpace {
    private static final int MAX_WITNESSES = 16;
    private static final int MAX_POINTS = 400;
    private static final double WITNESS_RANGE_METRES = 10;
    private static final double TOLERANCE_METRES = 0.25;

    private FreeSpace() {}

    /**
     * Among the points of {@code scans} on which the witnesses have a say, the share that most of them saw through.
     *
     * @param pose the scans' frame in that of the witnesses
     */
    static double conflict(List<PosedScan> scans, Pose pose, List<PosedScan> witnesses) {
        List<PosedScan> nearest = witnesses.stream()
                .filter(witness -> witness.scan().sweep().finder().beams() instanceof Fan)
                .sorted(Comparator.comparingDouble(witness -> witness.pose().distanceTo(pose)))
                .limit(MAX_WITNESSES)
                .toList();
        PointCloud points = new Surface(PointCloud.of(scans, CloudCache.SPACING_METRES)).patches();
        int stride = 1 + points.size() / MAX_POINTS;
        int[] seenThrough = new int[points.size()];
        int[] seen = new int[points.size()];
        for (PosedScan witness : nearest) {
            Fan fan = (Fan) witness.scan().sweep().finder().beams();
            Pose frame = witness.pose().compose(fan.mount()).between(pose);
            double cos = Math.cos(frame.theta());
            double sin = Math.sin(frame.theta());
            for (int i = 0; i < points.size(); i += stride) {
                double x = frame.x() + cos * points.x(i) - sin * points.y(i);
                double y = frame.y() + sin * points.x(i) + cos * points.y(i);
                double beyond = beyond(witness.scan(), fan, x, y);
                seenThrough[i] += beyond > TOLERANCE_METRES ? 1 : 0;
                seen[i] += Math.abs(beyond) <= TOLERANCE_METRES ? 1 : 0;
            }
        }
        int conflicts = 0;
        int judged = 0;
        for (int i = 0; i < points.size(); i += stride) {
            conflicts += seenThrough[i] > 2 * seen[i] && points.weight(i) > 0.5 ? 1 : 0;
            judged += seenThrough[i] + seen[i] > 0 && points.weight(i) > 0.5 ? 1 : 0;
        }
        return (double) conflicts / Math.max(1, judged);
    }

    /** How far past a point, given in the scanner's frame, the beams beside it went; NaN if they say nothing. */
    private static double beyond(Scan scan, Fan fan, double x, double y) {
        double distance = Math.sqrt(x * x + y * y);
        if (distance > WITNESS_RANGE_METRES) {
            return Double.NaN;
        }
        double turn = Pose.wrap(Math.atan2(y, x) - fan.firstAngle() - Math.PI) + Math.PI;
        int beam = (int) (turn / fan.step());
        if (beam < 1 || beam >= scan.beamCount() - 2) {
            return Double.NaN;
        }
        double shortest = Double.POSITIVE_INFINITY;
        for (int side = beam - 1; side <= beam + 2; side++) {
            shortest = Math.min(shortest, scan.range(side));
        }
        return Double.isFinite(shortest) ? shortest - distance : Double.NaN;
    }
}
