package org.cairn.lib.histograms;

import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;

/** A square occupancy grid around the origin of a frame. Thin beams are traced as lines, and sonar beams as cones. */
final class LocalGrid {
    /** What one echo adds. A sonar's is spread along its arc, since any part of that may have caused it. */
    private static final float ECHO = 1;

    private static final float OCCUPIED = 0.5f;
    private static final float CONE_EMPTY = -0.25f;
    private static final byte EMPTY_CELL = 1;
    private static final byte OCCUPIED_CELL = 2;
    /** Empty, but unknown to histograms. */
    private static final byte OPEN_CELL = 4;

    private static final double NEAR_WALL_METRES = 0.2;

    private final double cellMetres;
    private final double countedCells;
    private final int half;
    private final int size;
    private final byte[] cells;

    /**
     * Makes a grid of 2·{@code half} cells a side, from scans posed in a frame that stands at {@code frame} in it.
     *
     * @param wallsOnly whether histograms count a thin beam's empty cells only near its echo. The rest tell where the
     *     scanner stood more than where the walls are, which draws two scans together
     */
    LocalGrid(List<PosedScan> scans, Pose frame, int half, double cellMetres, boolean wallsOnly) {
        countedCells = wallsOnly ? NEAR_WALL_METRES / cellMetres : Double.POSITIVE_INFINITY;
        this.cellMetres = cellMetres;
        this.half = half;
        size = 2 * half;
        cells = new byte[size * size];
        boolean cones = scans.stream().anyMatch(posed -> Sonar.took(posed.scan()));
        float[] evidence = new float[cones ? cells.length : 0];
        for (PosedScan posed : scans) {
            add(posed.scan(), frame.compose(posed.pose()), evidence);
        }
        for (int cell = 0; cell < evidence.length; cell++) {
            if (cells[cell] == 0) {
                cells[cell] = evidence[cell] >= OCCUPIED ? OCCUPIED_CELL : evidence[cell] < 0 ? EMPTY_CELL : 0;
            }
        }
    }

    private LocalGrid(LocalGrid source, byte[] cells) {
        cellMetres = source.cellMetres;
        countedCells = source.countedCells;
        half = source.half;
        size = source.size;
        this.cells = cells;
    }

    /** The x and y histograms of a window. */
    record Histograms(Histogram x, Histogram y) {}

    /** Of a query's occupied cells, the shares that lie beside occupied ones, and in empty space. */
    record Agreement(double confirmed, double contradicted) {}

    int half() {
        return half;
    }

    /** This grid, but unknown away from what another has seen, whose middle is so many cells from this one's. */
    LocalGrid sharedWith(LocalGrid other, int middleX, int middleY) {
        byte[] kept = new byte[cells.length];
        int left = half + middleX - other.half;
        int bottom = half + middleY - other.half;
        for (int row = Math.max(0, bottom + 1); row < Math.min(size, bottom + other.size - 1); row++) {
            for (int column = Math.max(0, left + 1); column < Math.min(size, left + other.size - 1); column++) {
                if (other.statesAround((row - bottom) * other.size + column - left) != 0) {
                    kept[row * size + column] = cells[row * size + column];
                }
            }
        }
        return new LocalGrid(this, kept);
    }

    /** Reduces the window of 2·{@code reach} cells a side whose middle is so many cells from the grid's. */
    Histograms histograms(int middleX, int middleY, int reach) {
        int length = 2 * reach;
        int[] occupiedX = new int[length];
        int[] emptyX = new int[length];
        int[] occupiedY = new int[length];
        int[] emptyY = new int[length];
        for (int row = 0; row < length; row++) {
            int first = (half + middleY - reach + row) * size + half + middleX - reach;
            for (int column = 0; column < length; column++) {
                byte state = cells[first + column];
                if (state == EMPTY_CELL) {
                    emptyX[column]++;
                    emptyY[row]++;
                } else if (state == OCCUPIED_CELL) {
                    occupiedX[column]++;
                    occupiedY[row]++;
                }
            }
        }
        return new Histograms(new Histogram(occupiedX, emptyX, length), new Histogram(occupiedY, emptyY, length));
    }

    /** Compares a smaller grid whose middle is so many cells from this one's, and at least one cell inside it. */
    Agreement agreement(LocalGrid query, int middleX, int middleY) {
        int occupied = 0;
        int confirmed = 0;
        int contradicted = 0;
        for (int row = 0; row < query.size; row++) {
            int first = (half + middleY - query.half + row) * size + half + middleX - query.half;
            for (int column = 0; column < query.size; column++) {
                if (query.cells[row * query.size + column] == OCCUPIED_CELL) {
                    occupied++;
                    if ((statesAround(first + column) & OCCUPIED_CELL) != 0) {
                        confirmed++;
                    } else if (cells[first + column] != 0) {
                        contradicted++;
                    }
                }
            }
        }
        return new Agreement(confirmed / Math.max(1.0, occupied), contradicted / Math.max(1.0, occupied));
    }

    private int statesAround(int cell) {
        int states = 0;
        for (int at = cell - size; at <= cell + size; at += size) {
            states |= cells[at - 1] | cells[at] | cells[at + 1];
        }
        return states;
    }

    private void add(Scan scan, Pose pose, float[] evidence) {
        double cos = Math.cos(pose.theta()) / cellMetres;
        double sin = Math.sin(pose.theta()) / cellMetres;
        double baseX = half + pose.x() / cellMetres;
        double baseY = half + pose.y() / cellMetres;
        double spread = Math.tan(Math.min(1, scan.sweep().finder().beams().cone() / 2));
        for (int beam = 0; beam < scan.beamCount(); beam++) {
            // No return says little: glass, a dark surface or an oblique wall gives none either.
            if (!scan.hit(beam)) {
                continue;
            }
            double fromX = scan.x(beam, 0);
            double fromY = scan.y(beam, 0);
            double alongX = (scan.x(beam, 1) - fromX) * cellMetres;
            double alongY = (scan.y(beam, 1) - fromY) * cellMetres;
            double x = baseX + cos * fromX - sin * fromY;
            double y = baseY + sin * fromX + cos * fromY;
            double dx = cos * alongX - sin * alongY;
            double dy = sin * alongX + cos * alongY;
            double range = scan.range(beam) / cellMetres;
            if (Sonar.took(scan)) {
                addCone(x, y, dx, dy, range, spread, evidence);
            } else {
                addLine(x, y, dx, dy, range);
            }
        }
    }

    /** An echo outweighs any number of beams that graze its cell. Lengths are in cells. */
    private void addLine(double x, double y, double dx, double dy, double range) {
        double end = Math.min(range - 1, Math.min(exit(x, dx), exit(y, dy)));
        double step = 1 / Math.max(Math.abs(dx), Math.abs(dy));
        for (double along = Math.max(0, Math.max(-exit(x, -dx), -exit(y, -dy))); along < end; along += step) {
            int cell = cellAt(x + along * dx, y + along * dy);
            if (cell >= 0 && (cells[cell] == 0 || cells[cell] == OPEN_CELL)) {
                cells[cell] = range - along < countedCells ? EMPTY_CELL : OPEN_CELL;
            }
        }
        int cell = cellAt(x + range * dx, y + range * dy);
        if (cell >= 0) {
            cells[cell] = OCCUPIED_CELL;
        }
    }

    /** Clears the cells that lie wholly within the cone, and shares the echo among those on its arc. */
    private void addCone(double x, double y, double dx, double dy, double range, double spread, float[] evidence) {
        double halfWidth = range * spread + 1;
        float share = ECHO / (float) Math.max(1, 2 * range * spread);
        int firstColumn = clamped(Math.min(x, x + range * dx) - halfWidth);
        int lastColumn = clamped(Math.max(x, x + range * dx) + halfWidth);
        int lastRow = clamped(Math.max(y, y + range * dy) + halfWidth);
        for (int row = clamped(Math.min(y, y + range * dy) - halfWidth); row <= lastRow; row++) {
            for (int column = firstColumn; column <= lastColumn; column++) {
                double along = (column + 0.5 - x) * dx + (row + 0.5 - y) * dy;
                double across = Math.abs((row + 0.5 - y) * dx - (column + 0.5 - x) * dy);
                if (along <= 0 || across > Math.max(0.5, along * spread)) {
                    continue;
                }
                double beyond = Math.sqrt(along * along + across * across) - range;
                if (Math.abs(beyond) <= 0.5) {
                    evidence[row * size + column] += share;
                } else if (beyond < -1 && across <= Math.max(0.5, along * spread - 0.5)) {
                    evidence[row * size + column] += CONE_EMPTY;
                }
            }
        }
    }

    /** How far a line goes before it leaves the grid along one axis. */
    private double exit(double from, double direction) {
        return direction == 0 ? Double.MAX_VALUE : ((direction > 0 ? size : 0) - from) / direction;
    }

    private int cellAt(double x, double y) {
        return x >= 0 && x < size && y >= 0 && y < size ? ((int) y) * size + ((int) x) : -1;
    }

    private int clamped(double coordinate) {
        return (int) Math.max(0, Math.min(size - 1, coordinate));
    }
}
