package org.cairn.sensors.simulator;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;

/** Draws a world's surfaces as a grid. */
final class FloorImage {

    private static final int MOST_CELLS_ACROSS = 4000;

    private FloorImage() {}

    /** Cells with no surface are unknown. */
    static GridImage of(List<Segment> surfaces, double cellMetres) {
        List<Point> ends = surfaces.stream()
                .flatMap(segment -> Stream.of(segment.from(), segment.to()))
                .toList();
        DoubleSummaryStatistics x = ends.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics y = ends.stream().mapToDouble(Point::y).summaryStatistics();
        double across = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
        double cell = Math.max(cellMetres, across / MOST_CELLS_ACROSS);
        // Walls tend to lie on round numbers, and so in the middle of these cells.
        Pose origin = new Pose(x.getMin() - 1.5 * cell, y.getMin() - 1.5 * cell, 0);
        int width = (int) ((x.getMax() - origin.x()) / cell) + 2;
        int height = (int) ((y.getMax() - origin.y()) / cell) + 2;
        byte[] cells = new byte[width * height];
        Arrays.fill(cells, GridImage.UNKNOWN);
        for (Segment surface : surfaces) {
            int steps = (int) (4 * surface.length() / cell) + 1;
            for (int step = 0; step <= steps; step++) {
                Point at = surface.from().toward(surface.to(), (double) step / steps);
                int row = (int) ((at.y() - origin.y()) / cell);
                cells[row * width + (int) ((at.x() - origin.x()) / cell)] = GridImage.OCCUPIED;
            }
        }
        return new GridImage(width, height, cell, origin, cells);
    }
}
