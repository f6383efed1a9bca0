package org.cairn.runtime.console;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.cairn.api.map.MapView;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.formats.rosmap.Tile;

/** The occupancy grid as pieces {@code tile:X:Y}. */
final class GridLayer {
    private static final int STATE_SHIFT = 6;
    private static final int LONGEST_RUN = 1 << STATE_SHIFT;

    private final Pieces pieces;
    private final OccupancyGrid grid = new OccupancyGrid();
    private long version = -1;

    GridLayer(Pieces pieces) {
        this.pieces = pieces;
    }

    void follow(MapView view) {
        if (view.version() == version) {
            return;
        }
        version = view.version();
        double before = grid.resolution();
        List<Tile> changed = grid.update(view);
        if (grid.resolution() != before) {
            pieces.clear("tile");
        }
        pieces.put("resolution", String.valueOf(grid.resolution()));
        for (Tile tile : changed) {
            pieces.put(
                    "tile:" + tile.x() + ":" + tile.y(),
                    "\"" + encode(grid.image(tile).cells()) + "\"");
        }
    }

    /** Base64 of a byte for each run of cells: two bits for unknown, free or occupied, and six for its length less one. */
    static String encode(byte[] cells) {
        byte[] runs = new byte[cells.length];
        int count = 0;
        for (int start = 0, end = 0; start < cells.length; start = end) {
            while (end < cells.length && end - start < LONGEST_RUN && cells[end] == cells[start]) {
                end++;
            }
            int state = cells[start] == GridImage.OCCUPIED ? 2 : cells[start] == GridImage.FREE ? 1 : 0;
            runs[count++] = (byte) (state << STATE_SHIFT | (end - start - 1));
        }
        return Base64.getEncoder().encodeToString(Arrays.copyOf(runs, count));
    }
}
