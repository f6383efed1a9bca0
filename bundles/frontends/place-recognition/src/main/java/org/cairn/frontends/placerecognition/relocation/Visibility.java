package org.cairn.frontends.placerecognition.relocation;

import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.features.Feature;

/**
 * Evidence against a match. Rooms of one plan share many features, and differ in the walls that one has where the
 * other was seen to be empty.
 */
final class Visibility {
    private static final double SPACING_METRES = 0.2;
    private static final double TOLERANCE_METRES = 0.12;
    private static final double LEAST_INCIDENCE_SINE = 0.25;
    private static final double FURTHEST_METRES = 12;
    private static final int MOST_SCANS = 14;
    private static final int MOST_POINTS_A_LINE = 100;

    private int confirmed;
    private int contradicted;

    private Visibility(Place reference, Place query, Pose queryPose) {
        look(reference.scans(), query, queryPose);
        look(query.scans(), reference, queryPose.inverse());
    }

    /** Of the walls of each place that the other could see, the share that it saw through; 1 if it saw none. */
    static double conflict(Place reference, Place query, Pose queryPose) {
        Visibility tally = new Visibility(reference, query, queryPose);
        return tally.confirmed == 0 ? 1 : (double) tally.contradicted / (tally.confirmed + tally.contradicted);
    }

    private void look(List<PosedScan> witnesses, Place walls, Pose wallsPose) {
        int stride = (witnesses.size() + MOST_SCANS - 1) / MOST_SCANS;
        for (Feature line : walls.features().features()) {
            if (!line.isLine()) {
                break;
            }
            Pose frame = wallsPose.compose(line.pose());
            int[] votes = new int[(int) Math.min(MOST_POINTS_A_LINE, Math.ceil(line.length() / SPACING_METRES))];
            for (int i = witnesses.size() - 1; i >= 0; i -= stride) {
                PosedScan witness = witnesses.get(i);
                if (witness.scan().sweep().finder().beams() instanceof Fan fan && fan.step() > 0) {
                    vote(
                            witness.scan(),
                            fan,
                            witness.pose().compose(fan.mount()).between(frame),
                            line,
                            votes);
                }
            }
            for (int vote : votes) {
                confirmed += vote > 0 ? 1 : 0;
                contradicted += vote < 0 ? 1 : 0;
            }
        }
    }

    /** Adds one to each point of a line that a scan hit, and takes one from each that it saw past. */
    private static void vote(Scan scan, Fan fan, Pose seen, Feature line, int[] votes) {
        double cos = Math.cos(seen.theta());
        double sin = Math.sin(seen.theta());
        double height = sin * seen.x() - cos * seen.y();
        for (int point = 0; point < votes.length; point++) {
            double along = line.from() + (point + 0.5) * line.length() / votes.length;
            double x = seen.x() + along * cos;
            double y = seen.y() + along * sin;
            double distance = Math.sqrt(x * x + y * y);
            if (distance > FURTHEST_METRES || Math.abs(height) <= LEAST_INCIDENCE_SINE * distance) {
                continue;
            }
            double turn = Pose.wrap(Math.atan2(y, x) - fan.firstAngle() - Math.PI) + Math.PI;
            long beam = Math.round(turn / fan.step());
            if (beam < 1 || beam >= fan.count() - 1) {
                continue;
            }
            double tolerance = TOLERANCE_METRES * distance / Math.abs(height);
            int middle = (int) beam;
            double nearest = Math.min(scan.range(middle), Math.min(scan.range(middle - 1), scan.range(middle + 1)));
            if (height > 0 && Math.abs(scan.range(middle) - distance) < tolerance) {
                votes[point]++;
            } else if (Double.isFinite(nearest) && nearest > distance + 2 * tolerance) {
                votes[point]--;
            }
        }
    }
}
