package org.cairn.localizers.multihypothesis;

import org.cairn.api.map.Grid;

/** The distance from each cell to the nearest occupied one, up to a metre, in a byte. */
final class DistanceField {
    static final double MAX_METRES = 1;

    private static final int FAR = 255;
    private static final double METRES_PER_UNIT = MAX_METRES / FAR;

    private final int width;
    private final int height;
    private final double resolution;
    private final double cellsPerMetre;
    private final byte[] units;

    /** A chamfer transform, which overstates a distance by at most 8%. */
    DistanceField(Grid grid) {
        width = grid.width();
        height = grid.height();
        resolution = grid.resolution();
        cellsPerMetre = 1 / resolution;
        units = new byte[width * height];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                units[row * width + column] = (byte) (grid.cell(column, row) == Grid.Cell.OCCUPIED ? 0 : FAR);
            }
        }
        int straight = (int) Math.max(1, Math.round(resolution / METRES_PER_UNIT));
        int diagonal = (int) Math.max(1, Math.round(Math.sqrt(2) * resolution / METRES_PER_UNIT));
        for (int row = 0; row < height; row++) {
            relaxRow(row, 1, straight, diagonal);
        }
        for (int row = height - 1; row >= 0; row--) {
            relaxRow(row, -1, straight, diagonal);
        }
    }

    double metres(double x, double y) {
        return x < 0 || y < 0 ? MAX_METRES : at((int) (x * cellsPerMetre), (int) (y * cellsPerMetre)) * METRES_PER_UNIT;
    }

    /** How far a ray goes until it enters an occupied cell, or infinity if that is beyond {@code reach}. */
    double cast(double x, double y, double cos, double sin, double start, double reach) {
        for (double along = start; along < reach; ) {
            double clear = metres(x + along * cos, y + along * sin);
            if (clear == 0) {
                return along;
            }
            along += Math.max(0.9 * clear - resolution, resolution / 2);
        }
        return Double.POSITIVE_INFINITY;
    }

    private void relaxRow(int row, int towards, int straight, int diagonal) {
        int before = row - towards;
        for (int column = towards > 0 ? 0 : width - 1; column >= 0 && column < width; column += towards) {
            int nearest = Math.min(
                    Math.min(at(column - towards, row), at(column, before)) + straight,
                    Math.min(at(column - 1, before), at(column + 1, before)) + diagonal);
            units[row * width + column] = (byte) Math.min(at(column, row), nearest);
        }
    }

    private int at(int column, int row) {
        return column < 0 || row < 0 || column >= width || row >= height ? FAR : units[row * width + column] & 0xFF;
    }
}
