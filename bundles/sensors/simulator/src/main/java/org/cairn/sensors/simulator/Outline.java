package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;

/** Turns a raster into the segments between its set and its clear cells. */
final class Outline {
    private Outline() {}

    /** Cell (0, 0) has its outer corner at {@code origin}; {@code rows} run along x. */
    static List<Segment> of(List<BitSet> rows, double cellMetres, Pose origin) {
        List<Segment> segments = new ArrayList<>();
        Map<Integer, Integer> uprightStarts = new HashMap<>();
        BitSet below = new BitSet();
        BitSet uprightsBelow = new BitSet();
        for (int y = 0; y <= rows.size(); y++) {
            BitSet row = y < rows.size() ? rows.get(y) : new BitSet();
            BitSet level = difference(row, below);
            for (int x = level.nextSetBit(0); x >= 0; x = level.nextSetBit(level.nextClearBit(x))) {
                segments.add(
                        new Segment(at(x, y, cellMetres, origin), at(level.nextClearBit(x), y, cellMetres, origin)));
            }
            BitSet uprights = new BitSet();
            for (int x = row.nextSetBit(0); x >= 0; x = row.nextSetBit(row.nextClearBit(x))) {
                uprights.set(x);
                uprights.set(row.nextClearBit(x));
            }
            for (int x : difference(uprights, uprightsBelow).stream().toArray()) {
                Integer start = uprightStarts.remove(x);
                if (start == null) {
                    uprightStarts.put(x, y);
                } else {
                    segments.add(new Segment(at(x, start, cellMetres, origin), at(x, y, cellMetres, origin)));
                }
            }
            below = row;
            uprightsBelow = uprights;
        }
        return segments;
    }

    static Point at(double x, double y, double cellMetres, Pose origin) {
        Pose placed = origin.compose(new Pose(x * cellMetres, y * cellMetres, 0));
        return new Point(placed.x(), placed.y());
    }

    private static BitSet difference(BitSet a, BitSet b) {
        BitSet different = (BitSet) a.clone();
        different.xor(b);
        return different;
    }
}
