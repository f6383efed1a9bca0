package org.cairn.formats.rosmap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The flat walls that lasers saw, as one patch for each square of a lattice and each of eight directions. */
final class Patches {
    private static final double CELL_METRES = 0.25;
    private static final int SHIFT = 6;
    private static final int SIDE = 1 << SHIFT;
    private static final int MASK = SIDE - 1;
    private static final double CENTRAL = Math.cos(Math.toRadians(25));
    private static final double HALF = Math.sqrt(0.5);
    private static final double[] DIRECTION_X = {1, HALF, 0, -HALF, -1, -HALF, 0, HALF};
    private static final double[] DIRECTION_Y = {0, HALF, 1, HALF, 0, -HALF, -1, -HALF};

    /** A beam passes through a patch after so many metres, with this cosine of incidence. */
    record Crossing(int beam, Patch patch, double metres, double facing) {}

    /** The masks have a word for each row and a bit for each cell, so that a beam seldom has to look at a patch. */
    private static final class Block {
        final @Nullable Patch[] patches = new Patch[SIDE * SIDE];
        final long[] walls = new long[SIDE];
        final long[] mayBeShiny = new long[SIDE];
        final long[] unfitted = new long[SIDE];
        boolean listed;

        void fit() {
            listed = false;
            for (int row = 0; row < SIDE; row++) {
                walls[row] &= ~unfitted[row];
                mayBeShiny[row] &= ~unfitted[row];
                for (; unfitted[row] != 0; unfitted[row] &= unfitted[row] - 1) {
                    int column = Long.numberOfTrailingZeros(unfitted[row]);
                    for (Patch patch = patches[row << SHIFT | column]; patch != null; patch = patch.next) {
                        patch.fit();
                        walls[row] |= patch.isWall() ? 1L << column : 0;
                        mayBeShiny[row] |= patch.answersOnlyWhenFaced() ? 1L << column : 0;
                    }
                }
            }
        }
    }

    private final Map<Long, Block> blocks = new HashMap<>();
    private final Block empty = new Block();
    private final List<Block> unfitted = new ArrayList<>();
    private long visits;
    private long lastKey = Long.MIN_VALUE;
    private Block last = empty;

    /** Each run counts for the two nearest directions, so a patch near the middle of one has all of its wall's. */
    static boolean isCentral(int direction, double normalX, double normalY) {
        return normalX * DIRECTION_X[direction] + normalY * DIRECTION_Y[direction] > CENTRAL;
    }

    /** Adds the straight runs of some scans for {@code sign} 1, and takes them back for -1. */
    void add(List<DrawnScan> scans, int sign) {
        for (DrawnScan scan : scans) {
            visits++;
            for (StraightRuns.Run run : StraightRuns.of(new Rays(scan.posed))) {
                add(run, sign);
            }
        }
        unfitted.forEach(Block::fit);
        unfitted.clear();
    }

    /** Lists, nearest first, the walls that a beam of this length passes through: all, or those that may be shiny. */
    void cross(Rays rays, int beam, double length, boolean all, List<Crossing> found) {
        double cos = rays.cos[beam];
        double sin = rays.sin[beam];
        int column = cell(rays.x[beam]);
        int row = cell(rays.y[beam]);
        int stepX = cos > 0 ? 1 : -1;
        int stepY = sin > 0 ? 1 : -1;
        double strideX = CELL_METRES / Math.max(1e-12, Math.abs(cos));
        double strideY = CELL_METRES / Math.max(1e-12, Math.abs(sin));
        double nextX = strideX * Math.abs(column + (cos > 0 ? 1 : 0) - rays.x[beam] * (1 / CELL_METRES));
        double nextY = strideY * Math.abs(row + (sin > 0 ? 1 : 0) - rays.y[beam] * (1 / CELL_METRES));
        double end = length - Patch.THICKNESS_METRES;
        for (double entered = 0; entered < end; ) {
            Block block = block(column, row);
            long[] mask = all ? block.walls : block.mayBeShiny;
            int left = column & ~MASK;
            int bottom = row & ~MASK;
            while (entered < end && ((column - left | row - bottom) & ~MASK) == 0) {
                if ((mask[row & MASK] >>> column & 1) != 0) {
                    test(block.patches[offset(column, row)], rays, beam, length, all, found);
                }
                if (nextX < nextY) {
                    entered = nextX;
                    nextX += strideX;
                    column += stepX;
                } else {
                    entered = nextY;
                    nextY += strideY;
                    row += stepY;
                }
            }
        }
    }

    /** A run counts in the cells of both its ends, since glass shows only one to each scan. */
    private void add(StraightRuns.Run run, int sign) {
        double halfX = run.normalY() * run.length() / 2;
        double halfY = -run.normalX() * run.length() / 2;
        int column = cell(run.x() - halfX);
        int row = cell(run.y() - halfY);
        int lastColumn = cell(run.x() + halfX);
        int lastRow = cell(run.y() + halfY);
        for (int direction = 0; direction < DIRECTION_X.length; direction++) {
            if (run.normalX() * DIRECTION_X[direction] + run.normalY() * DIRECTION_Y[direction] > HALF) {
                writable(column, row, direction).add(run, visits, sign);
                if (column != lastColumn || row != lastRow) {
                    writable(lastColumn, lastRow, direction).add(run, visits, sign);
                }
            }
        }
    }

    private static void test(
            @Nullable Patch first, Rays rays, int beam, double length, boolean all, List<Crossing> found) {
        for (Patch patch = first; patch != null; patch = patch.next) {
            double metres =
                    (all ? patch.isWall() : patch.answersOnlyWhenFaced()) ? patch.crossing(rays, beam, length) : 0;
            if (metres > 0) {
                found.add(new Crossing(beam, patch, metres, patch.facing(rays, beam)));
            }
        }
    }

    private Patch writable(int column, int row, int direction) {
        if (block(column, row) == empty) {
            last = new Block();
            blocks.put(lastKey, last);
        }
        if (!last.listed) {
            last.listed = unfitted.add(last);
        }
        last.unfitted[row & MASK] |= 1L << column;
        Patch head = last.patches[offset(column, row)];
        for (Patch patch = head; patch != null; patch = patch.next) {
            if (patch.direction == direction) {
                return patch;
            }
        }
        Patch added = new Patch(column * CELL_METRES, row * CELL_METRES, direction, head);
        last.patches[offset(column, row)] = added;
        return added;
    }

    private Block block(int column, int row) {
        long key = (column >> SHIFT) * 1_000_000_007L + (row >> SHIFT);
        if (key != lastKey) {
            lastKey = key;
            last = blocks.getOrDefault(key, empty);
        }
        return last;
    }

    private static int offset(int column, int row) {
        return (row & MASK) << SHIFT | (column & MASK);
    }

    private static int cell(double metres) {
        // A cast is much cheaper than a floor.
        double cells = metres * (1 / CELL_METRES);
        return (int) cells - (cells < (int) cells ? 1 : 0);
    }
}
