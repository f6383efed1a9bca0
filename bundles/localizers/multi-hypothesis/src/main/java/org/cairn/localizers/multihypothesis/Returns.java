package org.cairn.localizers.multihypothesis;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.PointCloud;

/**
 * Some of a scan's returns, in beam order and in the frame of the robot's base.
 *
 * @param onLongWall those that lie on a straight surface which is too long for furniture
 */
record Returns(PointCloud points, BitSet onLongWall, Pose scanner) {
    private static final double LONG_WALL_METRES = 2.5;

    static Returns of(Scan scan) {
        PointCloud points = PointCloud.of(scan, CloudCache.SPACING_METRES);
        BitSet onLongWall = new BitSet();
        for (StraightRuns.Run run : StraightRuns.of(points, Double.POSITIVE_INFINITY)) {
            onLongWall.set(run.first(), run.last() + 1, run.metres() > LONG_WALL_METRES);
        }
        return new Returns(points, onLongWall, new Pose(scan.x(0, 0), scan.y(0, 0), 0));
    }

    int size() {
        return points.size();
    }

    Returns select(int[] indices) {
        BitSet selected = new BitSet();
        for (int i = 0; i < indices.length; i++) {
            selected.set(i, onLongWall.get(indices[i]));
        }
        return new Returns(points.select(indices), selected, scanner);
    }

    Returns within(double metres) {
        return select(IntStream.range(0, size())
                .filter(i -> points.x(i) * points.x(i) + points.y(i) * points.y(i) < metres * metres)
                .toArray());
    }

    /** At most so many, evenly picked. */
    Returns thinned(int most) {
        if (size() <= most) {
            return this;
        }
        int[] indices = new int[most];
        for (int i = 0; i < most; i++) {
            indices[i] = (2 * i + 1) * size() / (2 * most);
        }
        return select(indices);
    }

    /** At most so many, as evenly spread over the directions that walls face as can be: a corridor's ends count like its sides. */
    Returns balanced(int most) {
        if (size() <= most) {
            return this;
        }
        int directions = 8;
        int[] directionOf = new int[size()];
        int[] counts = new int[directions];
        int wall = straightest();
        double base = Math.atan2(points.normalY(wall), points.normalX(wall));
        for (int i = 0; i < size(); i++) {
            double angle = Math.atan2(points.normalY(i), points.normalX(i)) - base;
            directionOf[i] = Math.floorMod(Math.round(angle / (2 * Math.PI) * directions), directions);
            counts[directionOf[i]]++;
        }
        int quota = 0;
        for (int taken = 0; taken < Math.min(most, size()); quota++) {
            for (int count : counts) {
                taken += count > quota ? 1 : 0;
            }
        }
        int[] credit = new int[directions];
        IntStream.Builder picked = IntStream.builder();
        for (int i = 0; i < size(); i++) {
            credit[directionOf[i]] += quota;
            if (credit[directionOf[i]] >= counts[directionOf[i]]) {
                credit[directionOf[i]] -= counts[directionOf[i]];
                picked.add(i);
            }
        }
        return select(picked.build().toArray());
    }

    private int straightest() {
        int best = 0;
        for (int i = 0; i < size(); i++) {
            best = points.weight(i) > points.weight(best) ? i : best;
        }
        return best;
    }
}
