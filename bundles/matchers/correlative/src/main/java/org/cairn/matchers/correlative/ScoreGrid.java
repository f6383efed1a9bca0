package org.cairn.matchers.correlative;

import java.util.ArrayList;
import java.util.List;
import org.cairn.lib.scans.PointCloud;

/**
 * How well a point in each cell would fit the reference. Level h holds, for each cell, the best of the square of 2^h
 * cells that starts there; levels are made when a search first needs them.
 *
 * <p>There is a sheet of cells for each of four directions that a wall can face. A point only scores on walls that face
 * its way, which keeps bounds tight in clutter, where some wall is near everywhere.
 */
final class ScoreGrid {
    /** The score of a point on a wall. */
    static final int FULL = 127;

    private static final double MAX_CELLS = 1e6;
    /** Lone returns and clutter that one scan saw would fill the free space with chance fits. */
    static final double MIN_WEIGHT = 0.04;

    private static final int SHEETS = 4;
    /** A wall is drawn on the sheets whose direction is within 65° of its normal, to allow for noisy normals. */
    private static final double MIN_FACING = 0.42;

    private static final int MAX_SIDE = 16_000;
    private static final int REACH = 2;
    /** Keeps the outermost cells at zero, so that a point outside can be read from the edge. */
    private static final int BORDER = REACH + 2;
    /** A patch is drawn as a line of twice this length, so that a wall has no gaps. */
    private static final double HALF_PATCH_METRES = 0.07;

    private static final long TOP_BITS = 0x8080808080808080L;

    final double resolution;
    final double originX;
    final double originY;
    final int width;
    final int height;
    /** A cell is a byte, and eight share a word, the first in its lowest bits. */
    private final List<long[]> levels = new ArrayList<>();

    ScoreGrid(PointCloud patches, Box limits, double finestResolution) {
        Box box = limits.shrunkTo(patches);
        double spanX = box.maxX() - box.minX();
        double spanY = box.maxY() - box.minY();
        resolution = Math.max(
                finestResolution, Math.max(Math.sqrt(spanX * spanY / MAX_CELLS), Math.max(spanX, spanY) / MAX_SIDE));
        originX = box.minX() - BORDER * resolution;
        originY = box.minY() - BORDER * resolution;
        width = (int) (spanX / resolution) + 2 * BORDER + 1;
        height = (int) (spanY / resolution) + 2 * BORDER + 1;
        long[] cells = new long[SHEETS * width * height / Long.BYTES + 1];
        for (int i = 0; i < patches.size(); i++) {
            if (box.contains(patches.x(i), patches.y(i)) && patches.weight(i) >= MIN_WEIGHT) {
                double nx = patches.normalX(i);
                double ny = patches.normalY(i);
                if (Math.abs(nx) > MIN_FACING) {
                    draw(cells, sheet(nx, 0), patches, i);
                }
                if (Math.abs(ny) > MIN_FACING) {
                    draw(cells, sheet(0, ny), patches, i);
                }
            }
        }
        levels.add(cells);
    }

    /** Where the sheet for a normal starts. */
    int sheet(double normalX, double normalY) {
        int sheet = Math.abs(normalX) > Math.abs(normalY) ? (normalX > 0 ? 0 : 1) : (normalY > 0 ? 2 : 3);
        return sheet * width * height;
    }

    /** Bounds the total score of points (column, row and sheet in turn) under the shifts in a level's square. */
    int sum(int level, int[] points, int shiftX, int shiftY) {
        long[] cells = level(level);
        int side = 1 << level;
        int sum = 0;
        for (int i = 0; i < points.length; i += 3) {
            int x = points[i] + shiftX;
            int y = points[i + 1] + shiftY;
            if (x > -side && y > -side && x < width && y < height) {
                int at = points[i + 2] + (y < 0 ? 0 : y) * width + (x < 0 ? 0 : x);
                sum += (int) (cells[at >> 3] >>> (at << 3)) & FULL;
            }
        }
        return sum;
    }

    private long[] level(int level) {
        while (levels.size() <= level) {
            levels.add(coarser(levels.get(levels.size() - 1), 1 << (levels.size() - 1)));
        }
        return levels.get(level);
    }

    /** Running over the end of a row or sheet meets the start of the next, which raises a bound and so leaves it valid. */
    private long[] coarser(long[] finer, int half) {
        long[] cells = finer.clone();
        raise(cells, half);
        raise(cells, half * width);
        return cells;
    }

    /** Raises each cell to the one {@code ahead} of it, eight at a time: scores leave a byte's top bit free. */
    private static void raise(long[] cells, int ahead) {
        int words = ahead / Long.BYTES;
        int bits = ahead % Long.BYTES * Byte.SIZE;
        long next = words < cells.length ? cells[words] : 0;
        for (int i = 0; i + words < cells.length; i++) {
            long first = next;
            next = i + words + 1 < cells.length ? cells[i + words + 1] : 0;
            // Two shifts, since one of 64 bits would leave the word as it is.
            long other = (first >>> bits) | (next << 1 << (Long.SIZE - 1 - bits));
            if (other != 0) {
                long own = cells[i];
                long ownIsHigher = ((own | TOP_BITS) - other) & TOP_BITS;
                long mask = ownIsHigher - (ownIsHigher >>> 7);
                cells[i] = (own & mask) | (other & ~mask);
            }
        }
    }

    private void draw(long[] cells, int sheet, PointCloud patches, int patch) {
        double x = (patches.x(patch) - originX) / resolution;
        double y = (patches.y(patch) - originY) / resolution;
        double nx = patches.normalX(patch);
        double ny = patches.normalY(patch);
        double half = HALF_PATCH_METRES / resolution;
        for (int row = (int) y - REACH; row <= (int) y + REACH; row++) {
            for (int column = (int) x - REACH; column <= (int) x + REACH; column++) {
                double dx = column + 0.5 - x;
                double dy = row + 0.5 - y;
                double across = nx * dx + ny * dy;
                double beyond = Math.abs(nx * dy - ny * dx) - half;
                double along = beyond > 0 ? beyond : 0;
                double closeness = 1 - (across * across + along * along) / (REACH * REACH);
                if (closeness > 0) {
                    int at = sheet + row * width + column;
                    long gain = (int) (FULL * closeness * closeness) - ((cells[at >> 3] >>> (at << 3)) & FULL);
                    cells[at >> 3] += gain > 0 ? gain << (at << 3) : 0;
                }
            }
        }
    }
}
