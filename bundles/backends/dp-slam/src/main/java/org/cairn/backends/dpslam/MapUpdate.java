package org.cairn.backends.dpslam;

import java.util.Arrays;

/**
 * The cells that one scan changes in one particle's map. They are worked out while the grid is only read, so that
 * particles can do it side by side. As in the paper, a cell that was once occupied stays so, and free space is not
 * stored.
 */
final class MapUpdate {
    /** Close enough that a wall's cells leave no gap for a beam to slip through. */
    private static final double SAMPLE_CELLS = 0.5;

    private static final double SAME_WALL_METRES = 0.5;
    private static final double FUSE_CELLS = 2;
    /** A surface is left as it is once a sighting would make up less than one part in this many. */
    private static final int SETTLED = 6;

    private static final double FULL_WEIGHT = 64;
    private static final double HALF_WEIGHT_METRES = 3;

    private final double cellMetres;
    private final int gateCells;
    private int[] cells = new int[256];
    private long[] surfaces = new long[256];
    private int count;
    private int lastCell;

    MapUpdate(double cellMetres) {
        this.cellMetres = cellMetres;
        gateCells = (int) (SAME_WALL_METRES / cellMetres);
    }

    void compute(ParticleMap map, Outline scan, Frame robot) {
        count = 0;
        lastCell = Integer.MIN_VALUE;
        for (int i = 0; i < scan.count; i++) {
            int next = scan.joinsNext[i] ? i + 1 : i;
            int samples = 1 + (int) (scan.gap(i, next) / SAMPLE_CELLS);
            double x = robot.x(scan.x[i], scan.y[i]);
            double y = robot.y(scan.x[i], scan.y[i]);
            double stepX = (robot.x(scan.x[next], scan.y[next]) - x) / samples;
            double stepY = (robot.y(scan.x[next], scan.y[next]) - y) / samples;
            double normalX = robot.turnedX(scan.normalX[i], scan.normalY[i]);
            double normalY = robot.turnedY(scan.normalX[i], scan.normalY[i]);
            double remoteness = scan.range[i] * cellMetres / HALF_WEIGHT_METRES;
            int weight = 1 + (int) (FULL_WEIGHT / (1 + remoteness * remoteness));
            for (int sample = 0; sample < samples; sample++) {
                sight(map, x + sample * stepX, y + sample * stepY, normalX, normalY, weight);
            }
        }
    }

    void applyTo(Ancestry ancestry, int particle) {
        for (int i = 0; i < count; i++) {
            ancestry.observe(particle, cells[i], surfaces[i]);
        }
    }

    /** A sighting near a mapped surface refines it or is passed over, and so never makes a second wall beside it. */
    private void sight(ParticleMap map, double x, double y, double normalX, double normalY, int weight) {
        double column = Math.floor(x);
        double row = Math.floor(y);
        int cell = SharedGrid.cell((int) column, (int) row);
        if (cell == lastCell) {
            return;
        }
        lastCell = cell;
        long here = map.at(cell);
        if (here != SharedGrid.UNKNOWN) {
            if (Surface.weight(here) < SETTLED * weight && Surface.faces(here, normalX, normalY)) {
                double distance = Surface.distance(here, x - column, y - row);
                fuse(cell, here, distance, x - column, y - row, normalX, normalY, weight);
            }
            return;
        }
        for (int step = 1; step <= gateCells; step = step > 0 ? -step : 1 - step) {
            double otherColumn = Math.floor(x + step * normalX);
            double otherRow = Math.floor(y + step * normalY);
            long other = map.at(SharedGrid.cell((int) otherColumn, (int) otherRow));
            if (Surface.faces(other, normalX, normalY)) {
                double distance = Surface.distance(other, x - otherColumn, y - otherRow);
                fuse(cell, other, distance, x - column, y - row, normalX, normalY, weight);
                return;
            }
        }
        add(cell, Surface.of(normalX, normalY, normalX * (x - column) + normalY * (y - row), weight));
    }

    /** The weighted mean of a known surface and a sighting at (x, y) in the cell, {@code distance} in front of it. */
    private void fuse(
            int cell, long known, double distance, double x, double y, double normalX, double normalY, int weight) {
        if (Math.abs(distance) > FUSE_CELLS) {
            return;
        }
        int total = Surface.weight(known) + weight;
        double share = (double) Surface.weight(known) / total;
        double meanX = normalX + share * (Surface.normalX(known) - normalX);
        double meanY = normalY + share * (Surface.normalY(known) - normalY);
        double scale = 1 / Math.sqrt(meanX * meanX + meanY * meanY);
        add(cell, Surface.of(meanX * scale, meanY * scale, (meanX * x + meanY * y) * scale - share * distance, total));
    }

    private void add(int cell, long surface) {
        if (count == cells.length) {
            cells = Arrays.copyOf(cells, 2 * count);
            surfaces = Arrays.copyOf(surfaces, 2 * count);
        }
        cells[count] = cell;
        surfaces[count++] = surface;
    }
}
