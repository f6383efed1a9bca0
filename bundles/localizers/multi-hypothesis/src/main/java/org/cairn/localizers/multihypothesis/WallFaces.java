package org.cairn.localizers.multihypothesis;

import java.util.List;
import org.cairn.api.map.Grid;
import org.cairn.lib.scans.PointCloud;

/** Finds the faces that a grid's walls turn to its floor, as oriented points. It looks along one of the four axes at a time. */
final class WallFaces {
    private static final double SPACING_METRES = 0.1;
    /** A face is followed this far each way for its direction. */
    private static final double FIT_METRES = 0.35;
    /** Range noise spreads a wall over a band, whose middle is the wall. A wider band is a solid, which begins at its edge. */
    private static final double BAND_METRES = 0.16;
    /** The unknown fringe that may lie between a wall and the floor. */
    private static final double FRINGE_METRES = 0.15;
    /** A face that leans more belongs to another axis. */
    private static final double MAX_SLOPE = 1.2;

    private final Grid grid;
    private final int outX;
    private final int outY;

    private WallFaces(Grid grid, int outX, int outY) {
        this.grid = grid;
        this.outX = outX;
        this.outY = outY;
    }

    static PointCloud of(Grid grid) {
        List<WallFaces> sides = List.of(
                new WallFaces(grid, 1, 0),
                new WallFaces(grid, -1, 0),
                new WallFaces(grid, 0, 1),
                new WallFaces(grid, 0, -1));
        PointCloud.Builder faces = new PointCloud.Builder();
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                if (grid.cell(column, row) == Grid.Cell.OCCUPIED) {
                    for (WallFaces side : sides) {
                        side.add(column, row, faces);
                    }
                }
            }
        }
        return faces.build();
    }

    /** Fits a line to the face's offsets outwards, cell by cell along it. */
    private void add(int column, int row, PointCloud.Builder faces) {
        if (!isFace(column, row)) {
            return;
        }
        LineFit whole = new LineFit();
        LineFit near = new LineFit();
        whole.add(0, -depth(column, row));
        near.add(0, -depth(column, row));
        int ahead = follow(column, row, 1, whole, near);
        int behind = follow(column, row, -1, whole, near);
        boolean due = (outX == 0 ? column : row) % cells(SPACING_METRES) == 0 || ahead + behind == 0;
        double slope = ahead + behind < 2 ? 0 : whole.slope();
        if (due && Math.abs(slope) < MAX_SLOPE) {
            double out = 0.5 + near.offset(slope);
            double length = Math.sqrt(1 + slope * slope);
            faces.add(
                    (column + 0.5 + out * outX) * grid.resolution(),
                    (row + 0.5 + out * outY) * grid.resolution(),
                    (outX + slope * outY) / length,
                    (outY - slope * outX) / length,
                    Math.min(1, (1.0 + ahead + behind) / (1 + cells(FIT_METRES))));
        }
    }

    /** Returns how many cells further the face goes. */
    private int follow(int column, int row, int towards, LineFit whole, LineFit near) {
        int out = 0;
        for (int step = 1; step <= cells(FIT_METRES); step++) {
            int x = column - towards * step * outY + out * outX;
            int y = row + towards * step * outX + out * outY;
            int shift = isFace(x, y) ? 0 : isFace(x + outX, y + outY) ? 1 : -1;
            if (!isFace(x + shift * outX, y + shift * outY)) {
                return step - 1;
            }
            out += shift;
            double offset = out - depth(x + shift * outX, y + shift * outY);
            whole.add(towards * step, offset);
            if (step < cells(SPACING_METRES)) {
                near.add(towards * step, offset);
            }
        }
        return cells(FIT_METRES);
    }

    private boolean isFace(int column, int row) {
        if (grid.cell(column, row) != Grid.Cell.OCCUPIED) {
            return false;
        }
        Grid.Cell before = Grid.Cell.UNKNOWN;
        for (int out = 1; before == Grid.Cell.UNKNOWN && out <= cells(FRINGE_METRES); out++) {
            before = grid.cell(column + out * outX, row + out * outY);
        }
        return before == Grid.Cell.FREE;
    }

    /** The cells from the edge of the occupied ones to the surface that scans see. */
    private double depth(int column, int row) {
        int run = 1;
        while (run <= cells(BAND_METRES) && grid.cell(column - run * outX, row - run * outY) == Grid.Cell.OCCUPIED) {
            run++;
        }
        boolean twoFaced = grid.cell(column - run * outX, row - run * outY) == Grid.Cell.FREE;
        return run > cells(BAND_METRES) ? 0.5 : twoFaced ? Math.max(0.5, run / 3.0) : run / 2.0;
    }

    private int cells(double metres) {
        return (int) Math.max(1, Math.round(metres / grid.resolution()));
    }

    private static final class LineFit {
        private int count;
        private double along;
        private double out;
        private double squares;
        private double products;

        void add(double x, double y) {
            count++;
            along += x;
            out += y;
            squares += x * x;
            products += x * y;
        }

        double slope() {
            return (count * products - along * out) / (count * squares - along * along);
        }

        double offset(double slope) {
            return (out - slope * along) / count;
        }
    }
}
