package org.cairn.localizers.multihypothesis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.scans.PointCloud;

/**
 * Finds every pose at which one scan may fit, by laying a straight piece of it on each piece of wall in the map. That fixes
 * the heading and all but 5 cm of the position, so the search is one-dimensional, and most tries end after a few returns.
 */
final class WallSearch {
    private static final int ANCHORS = 3;
    private static final int PROBES = 32;
    private static final int MOST_FOUND = 400;
    private static final double STRAIGHT_WEIGHT = 0.7;

    /** Longer pieces are cut, since the map's wall may end or bend. */
    private static final double LONGEST_PIECE_METRES = 2;
    /** A probe may miss by this, and by what an error in heading does at its distance from the anchor. */
    private static final double TOLERANCE_METRES = 0.15;

    private static final double TOLERANCE_RADIANS = 0.05;
    /** A try ends when it has fallen this many probes behind the share that is needed. */
    private static final double SLACK_PROBES = 3;

    private static final double LEAST_SHARE = 0.4;

    private final PreparedMap map;
    private int searches;

    private record Found(Pose pose, double share) {}

    WallSearch(PreparedMap map) {
        this.map = map;
    }

    /** Rough poses, the best first. */
    List<Pose> find(Returns returns) {
        List<Pose> pieces = pieces(returns.points());
        Returns probes = returns.balanced(PROBES);
        PriorityQueue<Found> best = new PriorityQueue<>(Comparator.comparingDouble(Found::share));
        // The longest piece may be a cupboard that the map lacks, so each search takes others beside it.
        for (int anchor = 0; anchor < Math.min(ANCHORS, pieces.size()); anchor++) {
            int rank = anchor == 0 ? 0 : 1 + (searches * (ANCHORS - 1) + anchor - 1) % Math.min(8, pieces.size() - 1);
            sweep(pieces.get(rank), probes, best);
        }
        searches++;
        List<Pose> poses = new ArrayList<>();
        Set<List<Long>> taken = new HashSet<>();
        best.stream()
                .sorted(Comparator.comparingDouble(found -> -found.share))
                .map(Found::pose)
                .forEachOrdered(pose -> {
                    if (poses.size() < MOST_FOUND
                            && taken.add(List.of(
                                    Math.round(pose.x() * 2.5),
                                    Math.round(pose.y() * 2.5),
                                    Math.round(pose.theta() * 5)))) {
                        poses.add(pose);
                    }
                });
        return poses;
    }

    private void sweep(Pose anchor, Returns probes, PriorityQueue<Found> best) {
        int count = probes.size();
        double[] x = new double[count];
        double[] y = new double[count];
        double[] perTolerance = new double[count];
        for (int i = 0; i < count; i++) {
            // Neighbours in beam order fail together, so they are tried far apart.
            int probe = i * (count % 13 == 0 ? 11 : 13) % count;
            Pose point = anchor.between(
                    new Pose(probes.points().x(probe), probes.points().y(probe), 0));
            x[i] = point.x();
            y[i] = point.y();
            perTolerance[i] =
                    1 / Math.min(DistanceField.MAX_METRES, TOLERANCE_METRES + TOLERANCE_RADIANS * point.length());
        }
        Pose scanner = anchor.between(probes.scanner());
        PointCloud walls = map.walls.patches();
        for (int wall = 0; wall < walls.size(); wall++) {
            double cos = walls.normalX(wall);
            double sin = walls.normalY(wall);
            if (walls.weight(wall) >= STRAIGHT_WEIGHT
                    && map.model.isFloor(
                            walls.x(wall) + cos * scanner.x() - sin * scanner.y(),
                            walls.y(wall) + sin * scanner.x() + cos * scanner.y())) {
                double needed = best.size() < 4 * MOST_FOUND ? LEAST_SHARE : best.element().share;
                double share = share(walls.x(wall), walls.y(wall), cos, sin, x, y, perTolerance, needed);
                if (share > needed) {
                    best.add(new Found(
                            new Pose(walls.x(wall), walls.y(wall), Math.atan2(sin, cos)).compose(anchor.inverse()),
                            share));
                    if (best.size() > 4 * MOST_FOUND) {
                        best.remove();
                    }
                }
            }
        }
    }

    private double share(
            double wallX,
            double wallY,
            double cos,
            double sin,
            double[] x,
            double[] y,
            double[] perTolerance,
            double needed) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double off = map.field.metres(wallX + cos * x[i] - sin * y[i], wallY + sin * x[i] + cos * y[i])
                    * perTolerance[i];
            sum += off < 1 ? 1 - off * off : 0;
            if (sum < needed * i - SLACK_PROBES) {
                return 0;
            }
        }
        return sum / x.length;
    }

    /** The middles of the straight runs, the longest first. Each has its normal as its heading. */
    private static List<Pose> pieces(PointCloud points) {
        return StraightRuns.of(points, LONGEST_PIECE_METRES).stream()
                .sorted(Comparator.comparingInt(run -> run.first() - run.last()))
                .map(run -> {
                    double alongX = points.x(run.last()) - points.x(run.first());
                    double alongY = points.y(run.last()) - points.y(run.first());
                    int middle = (run.first() + run.last()) / 2;
                    double side = Math.signum(alongX * points.normalY(middle) - alongY * points.normalX(middle));
                    return new Pose(points.x(middle), points.y(middle), Math.atan2(side * alongX, -side * alongY));
                })
                .toList();
    }
}
