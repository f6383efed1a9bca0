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
        while (image.cells().length > maxCells) {
            grid = OccupancyGrid.of(view, 2 * grid.resolution());
            image = grid.image();
        }
        return image;
    }

    /** The data of a nav_msgs/OccupancyGrid: 0 is free, 100 occupied and -1 unknown. */
    public static byte[] chances(GridImage image) {
        byte[] chances = image.cells().clone();
        for (int i = 0; i < chances.length; i++) {
            chances[i] = (byte) (chances[i] == GridImage.FREE ? 0 : chances[i] == GridImage.OCCUPIED ? 100 : -1);
        }
        return chances;
    }
}
