package org.cairn.formats.rosmap;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;

/**
 * A rectangle of cells, each {@link #FREE}, {@link #OCCUPIED} or {@link #UNKNOWN}.
 *
 * @param width cells along x
 * @param height cells along y
 * @param resolution the side of a cell in metres
 * @param origin the outer corner of cell (0, 0) in the map's frame
 * @param cells row by row from the lowest y; not copied
 */
public record GridImage(int width, int height, double resolution, Pose origin, byte[] cells) {
    public static final byte OCCUPIED = 0;
    public static final byte UNKNOWN = (byte) 205;
    public static final byte FREE = (byte) 254;

    /** The most cells that an image may have. */
    public static final int MAX_CELLS = Grid.MAX_CELLS;

    public static GridImage of(Grid grid) {
        byte[] cells = new byte[grid.width() * grid.height()];
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                cells[row * grid.width() + column] = grey(grid.cell(column, row));
            }
        }
        return new GridImage(grid.width(), grid.height(), grid.resolution(), grid.origin(), cells);
    }

    static byte grey(Grid.Cell cell) {
        return cell == Grid.Cell.FREE ? FREE : cell == Grid.Cell.OCCUPIED ? OCCUPIED : UNKNOWN;
    }

    public Grid toGrid() {
        return new Grid(
                width,
                height,
                resolution,
                origin,
                index -> cells[index] == FREE
                        ? Grid.Cell.FREE
                        : cells[index] == OCCUPIED ? Grid.Cell.OCCUPIED : Grid.Cell.UNKNOWN);
    }

    /** The cells as ROS has them: 0 is free, 100 occupied and -1 unknown. */
    public byte[] chances() {
        byte[] chances = new byte[cells.length];
        for (int i = 0; i < chances.length; i++) {
            chances[i] = chance(i);
        }
        return chances;
    }

    /** One of the {@link #chances}. */
    public byte chance(int index) {
        return (byte) (cells[index] == FREE ? 0 : cells[index] == OCCUPIED ? 100 : -1);
    }

    /** Unknown outside the image. */
    public byte cell(int column, int row) {
        return column < 0 || row < 0 || column >= width || row >= height ? UNKNOWN : cells[row * width + column];
    }

    /** The cell at a point of the map's frame, in metres. */
    public byte cellAt(double x, double y) {
        Pose local = origin.between(new Pose(x, y, 0));
        return cell((int) Math.floor(local.x() / resolution), (int) Math.floor(local.y() / resolution));
    }
}
