package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cairn.api.plugin.InputException;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.lib.planning.Clearance;

/** A world made from an occupancy grid. */
final class MapWorld {
    private static final int MAX_SEGMENTS = 2_000_000;

    private MapWorld() {}

    static World of(String name, GridImage grid) {
        List<BitSet> occupied = new ArrayList<>();
        long edges = 0;
        for (int y = 0; y < grid.height(); y++) {
            BitSet row = new BitSet();
            for (int x = 0; x < grid.width(); x++) {
                row.set(x, grid.cell(x, y) == GridImage.OCCUPIED);
                edges += row.get(x) && (x == 0 || !row.get(x - 1)) ? 4 : 0;
            }
            occupied.add(row);
        }
        if (edges > MAX_SEGMENTS) {
            throw new InputException(
                    name, "its walls have more than the limit of " + MAX_SEGMENTS + " edges", "Use a smaller map.");
        }
        List<Point> tour = TourPlanner.plan(new Clearance(grid, false));
        if (tour.size() < 2) {
            throw new InputException(
                    name, "it has no free space to drive through", "Check its resolution, thresholds and negate.");
        }
        return new World(Outline.of(occupied, grid.resolution(), grid.origin()), tour, List.of());
    }
}
