package org.cairn.filters.body;

import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;

/**
 * Counts, for each bearing, the times that a return kept its range where nothing that stands still could have. A wall
 * beside a parked robot keeps its range because nothing moved, and one along a corridor because the motion runs along
 * it; neither ever lies where another scan saw free space.
 */
final class BodyEvidence {
    private static final double FARTHEST_METRES = 3;
    private static final double VOTES_TO_MASK = 5;
    private static final double MOST_VOTES = 12;

    /** A dropout says little, but a load that is gone may leave nothing else. */
    private static final double NO_RETURN_VOTE = -0.25;

    /** Keeps chance votes from adding up along a long wall. */
    private static final double IDLE_VOTE = -0.5;

    private static final double CONTRARY_VOTE = -2;

    /** The share of the motion that has to cross a surface for that to show. */
    private static final double CROSSING_SHARE = 0.5;

    private static final double TELLING_TURN_RADIANS = 0.2;

    /** Wheels that spin in place change no return. */
    private static final double LEAST_CHANGED_SHARE = 0.03;

    /** Beams at a body's edge hit it only at times. */
    private static final int MARGIN_DEGREES = 3;

    private final double[] ranges = new double[Mask.BEARINGS];
    private final double[] votes = new double[Mask.BEARINGS];
    private final int[] heldSince = new int[Mask.BEARINGS];
    private final boolean[] masked = new boolean[Mask.BEARINGS];

    /** Compares two views of the scanner, which has moved by {@code motion} between them. */
    void add(Silhouette before, Silhouette now, Pose motion) {
        if (!differ(before, now)) {
            return;
        }
        Pose undone = motion.inverse();
        for (int bearing = 0; bearing < Mask.BEARINGS; bearing++) {
            float range = now.range(bearing);
            if (votes[bearing] <= 0 && Float.isFinite(before.range(bearing))) {
                heldSince[bearing] =
                        isSame(before.range(bearing), ranges[bearing]) ? heldSince[bearing] : before.scan();
                ranges[bearing] = before.range(bearing);
            }
            double vote = 0;
            if (range < FARTHEST_METRES && isSame(range, ranges[bearing])) {
                vote = hasTravelled(before, now, motion, undone, bearing) ? 1 : masked[bearing] ? 0 : IDLE_VOTE;
                ranges[bearing] += (range - ranges[bearing]) / (2 + votes[bearing]);
            } else if (Float.isFinite(range)) {
                vote = CONTRARY_VOTE;
            } else if (!Float.isNaN(range)) {
                vote = NO_RETURN_VOTE;
            }
            votes[bearing] = Math.max(0, Math.min(MOST_VOTES, votes[bearing] + vote));
            masked[bearing] = votes[bearing] >= VOTES_TO_MASK || (masked[bearing] && votes[bearing] > 0);
        }
    }

    /** The earliest scan since which a masked return has kept its range. */
    int firstScan() {
        return IntStream.range(0, Mask.BEARINGS)
                .filter(bearing -> masked[bearing])
                .map(bearing -> heldSince[bearing])
                .min()
                .orElse(0);
    }

    Mask mask() {
        double[] metres = new double[Mask.BEARINGS];
        for (int bearing = 0; bearing < Mask.BEARINGS; bearing++) {
            for (int off = -MARGIN_DEGREES; masked[bearing] && off <= MARGIN_DEGREES; off++) {
                int near = Math.floorMod(bearing + off, Mask.BEARINGS);
                metres[near] = Math.max(metres[near], ranges[bearing] + 2 * tolerance(ranges[bearing]));
            }
        }
        return new Mask(metres);
    }

    private static boolean hasTravelled(Silhouette before, Silhouette now, Pose motion, Pose undone, int bearing) {
        Pose point = now.point(bearing);
        Pose back = undone.compose(point);
        double normal = now.normal(bearing);
        double crossing = (back.x() - point.x()) * Math.cos(normal) + (back.y() - point.y()) * Math.sin(normal);
        // Glass along a corridor is seen through too, but the robot neither crosses it nor turns with it.
        boolean telling = Math.abs(crossing) > CROSSING_SHARE * back.distanceTo(point)
                || Math.abs(motion.theta()) > TELLING_TURN_RADIANS;
        double margin = tolerance(point.length());
        return telling && (before.seesThrough(motion.compose(point), margin) || now.seesThrough(back, margin));
    }

    private static boolean differ(Silhouette before, Silhouette now) {
        int compared = 0;
        int changed = 0;
        for (int bearing = 0; bearing < Mask.BEARINGS; bearing++) {
            if (Float.isFinite(before.range(bearing)) && Float.isFinite(now.range(bearing))) {
                compared++;
                changed += isSame(before.range(bearing), now.range(bearing)) ? 0 : 1;
            }
        }
        return changed > LEAST_CHANGED_SHARE * compared;
    }

    private static boolean isSame(double range, double other) {
        return Math.abs(range - other) < tolerance(range);
    }

    /** Range noise, and the sway of a load, which grows with its distance. */
    private static double tolerance(double range) {
        return 0.08 + 0.04 * range;
    }
}
