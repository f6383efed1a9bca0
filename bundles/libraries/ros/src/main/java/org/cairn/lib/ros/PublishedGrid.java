package org.cairn.lib.ros;

import org.cairn.api.map.MapView;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.OccupancyGrid;

/** Keeps the occupancy grid that is published, whose cells double in size while it is too large to send. */
public final class PublishedGrid {
    private final int maxCells;
    private OccupancyGrid grid;

    public PublishedGrid(double resolution, int maxCells) {
        this.maxCells = maxCells;
        grid = new OccupancyGrid(resolution);
    }

    public synchronized GridImage of(MapView view) {
        grid.update(view);
        GridImage image = grid.image();
        // A floor plan alone is drawn as it is, whatever the resolution.
        while (image.cells().length > maxCells && view.scanCount() > 0) {
            grid = OccupancyGrid.of(view, 2 * grid.resolution());
            image = grid.image();
        }
        return image;
    }
}
