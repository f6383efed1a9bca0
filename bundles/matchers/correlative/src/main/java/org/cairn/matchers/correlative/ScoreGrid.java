package org.cairn.matchers.correlative;

import java.util.ArrayList;
import java.util.List;
import org.cairn.lib.scans.PointCloud;

/**
 * How well a point in each cell would fit the reference. Level h holds, for each cell, the best of the square of 2^h
 * cells that starts there; levels are made when a search first needs them.
 */
final class ScoreGrid {
    /** The score of a point on a wall. */
    static final int FULL = 127;

    private static final double MAX_CELLS = 2e6;
    private static final int MAX_SIDE = 16_000;
    private static final int REACH = 2;
    /** Keeps the outermost cells at zero, so that a point outside can be read from the edge. */
    private static final int BORDER = REACH + 2;
    /** A patch is drawn as a line of twice this length, so that a wall has no gaps. */
    private static final double HALF_PATCH_METRES = 0.07;

    final double resolution;
    final double originX;
    final double originY;
    final int width;
    final int height;
    private final List<byte[]> levels = new ArrayList<>();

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
        byte[] cells = new byte[width * height];
        for (int i = 0; i < patches.size(); i++) {
            if (box.contains(patches.x(i), patches.y(i))) {
                draw(cells, patches, i);
            }
        }
        levels.add(cells);
    }

    /** An upper bound on the total score of cells {@code points} (x and y in turn) under shifts in a level's square. */
    int sum(int level, int[] points, int shiftX, int shiftY) {
        byte[] cells = level(level);
        int side = 1 << level;
        int sum = 0;
        for (int i = 0; i < points.length; i += 2) {
            int x = points[i] + shiftX;
            int y = points[i + 1] + shiftY;
            if (x > -side && y > -side && x < width && y < height) {
                sum += cells[Math.max(0, y) * width + Math.max(0, x)];
            }
        }
        return sum;
    }

    private byte[] level(int level) {
        while (levels.size() <= level) {
            levels.add(coarser(levels.get(levels.size() - 1), 1 << (levels.size() - 1)));
        }
        return levels.get(level);
    }

    /** Running over a row's end only ever meets the next row's start, which raises a bound and so leaves it valid. */
    private byte[] coarser(byte[] finer, int half) {
        byte[] cells = finer.clone();
        raise(cells, half);
        raise(cells, half * width);
        return cells;
    }

    private static void raise(byte[] cells, int ahead) {
        for (int i = 0; i < cells.length - ahead; i++) {
            cells[i] = (byte) Math.max(cells[i], cells[i + ahead]);
        }
    }

    private void draw(byte[] cells, PointCloud patches, int patch) {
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
                double along = Math.max(0, Math.abs(nx * dy - ny * dx) - half);
                double closeness = 1 - (across * across + along * along) / (REACH * REACH);
                if (closeness > 0) {
                    int at = row * width + column;
                    cells[at] = (byte) Math.max(cells[at], (int) (FULL * closeness * closeness));
                }
            }
        }
    }
}
