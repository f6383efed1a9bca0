package org.cairn.lib.planning;

import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;

/** How far each cell of a coarse copy of a grid is from the nearest obstacle. Its border is one. */
public final class Clearance {
    private static final double CELL_METRES = 0.1;
    private static final int MAX_CELLS = 4_000_000;

    public final int width;
    public final int height;
    public final double cellMetres;
    private final Pose origin;
    private final float[] metres;

    /** Unknown cells are obstacles unless {@code throughUnknown}. */
    public Clearance(GridImage grid, boolean throughUnknown) {
        int factor = (int) Math.max(
                Math.max(1, Math.rint(CELL_METRES / grid.resolution())),
                Math.ceil(Math.sqrt((double) grid.cells().length / MAX_CELLS)));
        width = grid.width() / factor + 2;
        height = grid.height() / factor + 2;
        cellMetres = factor * grid.resolution();
        origin = grid.origin().compose(new Pose(-cellMetres, -cellMetres, 0));
        metres = new float[width * height];
        for (int cell = width + 1; cell < metres.length - width - 1; cell++) {
            boolean free = true;
            for (int i = 0; free && i < factor * factor; i++) {
                int x = (cell % width - 1) * factor + i % factor;
                byte state = grid.cell(x, (cell / width - 1) * factor + i / factor);
                free = throughUnknown ? state != GridImage.OCCUPIED : state == GridImage.FREE;
            }
            metres[cell] = free ? Float.MAX_VALUE : 0;
            relax(cell, -1);
        }
        for (int cell = metres.length - width - 2; cell > width; cell--) {
            relax(cell, 1);
        }
    }

    /** From the cell's centre to the nearest edge. */
    public double at(int cell) {
        return metres[cell] - cellMetres / 2;
    }

    public Pose centre(int cell) {
        int row = cell / width;
        return origin.compose(new Pose((cell % width + 0.5) * cellMetres, (row + 0.5) * cellMetres, 0));
    }

    /** The cell at a position, or the nearest that is not on the border. */
    public int cellAt(Pose position) {
        Pose local = origin.between(position);
        int column = (int) Math.max(1, Math.min(width - 2, local.x() / cellMetres));
        return column + width * (int) Math.max(1, Math.min(height - 2, local.y() / cellMetres));
    }

    /** The least clearance on the straight line between two cells. */
    public double along(int from, int to) {
        int across = to % width - from % width;
        int up = to / width - from / width;
        int steps = Math.max(1, Math.max(Math.abs(across), Math.abs(up)));
        double least = Double.MAX_VALUE;
        for (int step = 0; step <= steps; step++) {
            float share = (float) step / steps;
            least = Math.min(least, at(from + Math.round(share * up) * width + Math.round(share * across)));
        }
        return least;
    }

    /** One step of a chamfer distance transform, from the neighbours on one side. */
    private void relax(int cell, int side) {
        double straight = Math.min(metres[cell + side], metres[cell + side * width]) + cellMetres;
        double diagonal = Math.min(metres[cell + side * width - 1], metres[cell + side * width + 1]);
        metres[cell] = (float) Math.min(metres[cell], Math.min(straight, diagonal + Math.sqrt(2) * cellMetres));
    }
}
