package org.cairn.formats.rosmap;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;

/** A floor plan under the grid: it shows wherever no scan has seen anything. */
record PlanLayer(Grid plan, double resolution) {
    List<Tile> tiles() {
        double side = Tile.SIDE * resolution;
        IntSummaryStatistics xs = plan.corners().stream()
                .mapToInt(corner -> (int) Math.floor(corner.x() / side))
                .summaryStatistics();
        IntSummaryStatistics ys = plan.corners().stream()
                .mapToInt(corner -> (int) Math.floor(corner.y() / side))
                .summaryStatistics();
        List<Tile> tiles = new ArrayList<>();
        for (int y = ys.getMin(); y <= ys.getMax(); y++) {
            for (int x = xs.getMin(); x <= xs.getMax(); x++) {
                tiles.add(new Tile(x, y));
            }
        }
        return tiles;
    }

    /** Writes a tile into an image, where the tile's first cell is at {@code start}. Any wall within a cell fills it. */
    void draw(Tile tile, byte[] into, int start, int width) {
        double scale = resolution / plan.resolution();
        int samples = (int) Math.ceil(scale * (plan.origin().theta() == 0 ? 0.999 : 1.5));
        Pose corner = plan.origin()
                .between(new Pose(tile.x() * Tile.SIDE * resolution, tile.y() * Tile.SIDE * resolution, 0));
        double cos = Math.cos(corner.theta()) * scale / samples;
        double sin = Math.sin(corner.theta()) * scale / samples;
        // A sample on the border of two cells would fall either way by rounding, and could skip a wall.
        double firstX = corner.x() / plan.resolution() + (cos - sin) / 2 + 1e-6;
        double firstY = corner.y() / plan.resolution() + (sin + cos) / 2 + 1e-6;
        for (int up = 0; up < Tile.SIDE * samples; up++) {
            for (int across = 0; across < Tile.SIDE * samples; across++) {
                Grid.Cell cell = plan.cell((int) Math.floor(firstX + cos * across - sin * up), (int)
                        Math.floor(firstY + sin * across + cos * up));
                int at = start + up / samples * width + across / samples;
                if (cell != Grid.Cell.UNKNOWN && into[at] != GridImage.OCCUPIED) {
                    into[at] = GridImage.grey(cell);
                }
            }
        }
    }
}
