package org.cairn.api.map;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.jspecify.annotations.Nullable;

/** An occupancy grid: a rectangle of square cells in the map's frame. Immutable. */
public final class Grid {
    /** The most cells that a grid may have. */
    public static final int MAX_CELLS = 64_000_000;

    private static final Cell[] STATES = Cell.values();

    private final int width;
    private final int height;
    private final double resolution;
    private final Pose origin;
    private final byte[] cells;

    /** What is known of one cell. */
    public enum Cell {
        UNKNOWN,
        FREE,
        OCCUPIED
    }

    /**
     * Makes a grid.
     *
     * @param resolution the side of a cell in metres
     * @param origin the outer corner of cell (0, 0); columns run along its x axis and rows along its y axis
     * @param cells asked once for each index, which is {@code row * width + column}
     */
    public Grid(int width, int height, double resolution, Pose origin, IntFunction<Cell> cells) {
        if (width < 1 || height < 1 || (long) width * height > MAX_CELLS) {
            throw new IllegalArgumentException(
                    "A grid has 1 to " + MAX_CELLS + " cells, not " + width + " by " + height);
        }
        if (!(resolution > 0 && Double.isFinite(resolution)) || !origin.isFinite()) {
            throw new IllegalArgumentException("A grid's resolution must be positive, and its origin finite");
        }
        this.width = width;
        this.height = height;
        this.resolution = resolution;
        this.origin = origin;
        this.cells = new byte[width * height];
        for (int index = 0; index < this.cells.length; index++) {
            this.cells[index] = switch (cells.apply(index)) {
                case UNKNOWN -> 0;
                case FREE -> 1;
                case OCCUPIED -> 2;
            };
        }
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The side of a cell in metres. */
    public double resolution() {
        return resolution;
    }

    /** The outer corner of cell (0, 0), and the direction of its row. */
    public Pose origin() {
        return origin;
    }

    /** Unknown outside the grid. */
    public Cell cell(int column, int row) {
        return column < 0 || row < 0 || column >= width || row >= height
                ? Cell.UNKNOWN
                : STATES[cells[row * width + column]];
    }

    /** The four corners, in the map's frame. */
    public List<Pose> corners() {
        return IntStream.range(0, 4)
                .mapToObj(i -> origin.compose(new Pose(i % 2 * width * resolution, i < 2 ? 0 : height * resolution, 0)))
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grid that
                && width == that.width
                && Double.compare(resolution, that.resolution) == 0
                && origin.equals(that.origin)
                && Arrays.equals(cells, that.cells);
    }

    @Override
    public int hashCode() {
        return Objects.hash(width, height, resolution, origin);
    }

    @Override
    public String toString() {
        return "Grid[" + width + " by " + height + " cells of " + resolution + " m at " + origin + "]";
    }
}
