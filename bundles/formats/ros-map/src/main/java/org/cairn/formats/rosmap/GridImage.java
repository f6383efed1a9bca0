package org.cairn.formats.rosmap;

import org.cairn.api.geometry.Pose;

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
    public static final int MAX_CELLS = 64_000_000;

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
