package org.cairn.formats.rosmap;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A sparse grid of sums: positive where beams ended, negative where they passed, zero where nothing was seen. Being
 * plain sums, they can be added in any order and taken back exactly. Coordinates are cells from the grid's corner.
 */
final class Evidence {
    private static final int SHIFT = Integer.numberOfTrailingZeros(Tile.SIDE);
    private static final int MASK = Tile.SIDE - 1;
    private static final int TILES_ACROSS = 512;
    private static final int FRACTION_BITS = 15;
    /** A wall's cell has at least this fraction of the evidence of its best neighbour; the rest is its noisy fringe. */
    private static final int FRINGE_DIVISOR = 6;

    static final int CELLS_ACROSS = TILES_ACROSS * Tile.SIDE;

    private final Tile corner;
    private final int[] @Nullable [] tiles = new int[TILES_ACROSS * TILES_ACROSS][];
    private final BitSet present = new BitSet();
    private final BitSet changed = new BitSet();
    private int lastChanged = -1;

    Evidence(Tile centre) {
        corner = new Tile(centre.x() - TILES_ACROSS / 2, centre.y() - TILES_ACROSS / 2);
    }

    Tile corner() {
        return corner;
    }

    void add(double x, double y, int weight) {
        writable(slot((int) x, (int) y))[offset((int) x, (int) y)] += weight;
    }

    /** Adds to one cell for each step along the line's longer axis, from its start up to its end. */
    void addLine(double fromX, double fromY, double toX, double toY, int weight) {
        double span = Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY));
        double scale = 1 << FRACTION_BITS;
        int stepX = (int) Math.round((toX - fromX) / span * scale);
        int stepY = (int) Math.round((toY - fromY) / span * scale);
        int x = (int) (fromX * scale);
        int y = (int) (fromY * scale);
        for (int left = (int) span + 1; left > 0; ) {
            int[] tile = writable(slot(x >> FRACTION_BITS, y >> FRACTION_BITS));
            int steps = Math.min(left, Math.min(stepsWithinTile(x, stepX), stepsWithinTile(y, stepY)));
            left -= steps;
            for (; steps > 0; steps--, x += stepX, y += stepY) {
                tile[offset(x >> FRACTION_BITS, y >> FRACTION_BITS)] += weight;
            }
        }
    }

    /** Takes over the sums of another grid with the same corner. */
    void absorb(Evidence other) {
        other.present.stream().forEach(slot -> {
            int[] theirs = Objects.requireNonNull(other.tiles[slot]);
            int[] mine = tiles[slot];
            for (int i = 0; mine != null && i < mine.length; i++) {
                theirs[i] += mine[i];
            }
            tiles[slot] = theirs;
        });
        present.or(other.present);
        changed.or(other.present);
    }

    List<Tile> tiles() {
        return listed(present);
    }

    /** The tiles written to since the last call. */
    List<Tile> takeChanged() {
        List<Tile> list = listed(changed);
        changed.clear();
        lastChanged = -1;
        return list;
    }

    /** Writes the known cells of a tile into an image, where the tile's first cell is at {@code start}. */
    void classify(Tile tile, byte[] into, int start, int width) {
        int firstX = (tile.x() - corner.x()) * Tile.SIDE;
        int firstY = (tile.y() - corner.y()) * Tile.SIDE;
        int[] sums = tileAt(firstX, firstY);
        for (int i = 0; sums != null && i < sums.length; i++) {
            int at = start + (i >> SHIFT) * width + (i & MASK);
            if (sums[i] < 0) {
                into[at] = GridImage.FREE;
            } else if (sums[i] > 0) {
                into[at] = classifyHit(firstX + (i & MASK), firstY + (i >> SHIFT), sums[i]);
            }
        }
    }

    private byte classifyHit(int x, int y, int sum) {
        int west = get(x - 1, y);
        int east = get(x + 1, y);
        int south = get(x, y - 1);
        int north = get(x, y + 1);
        if (sum >= Math.max(Math.max(west, east), Math.max(south, north)) / FRINGE_DIVISOR) {
            return GridImage.OCCUPIED;
        }
        // A fringe lies across a wall, with the wall on one side of it only; a weak spot in a wall stays.
        boolean betweenWalls = (west > sum && east > sum) || (south > sum && north > sum);
        boolean besideFloor = west < 0 || east < 0 || south < 0 || north < 0;
        return betweenWalls || besideFloor ? GridImage.OCCUPIED : GridImage.UNKNOWN;
    }

    private int get(int x, int y) {
        int[] tile = tileAt(x, y);
        return tile == null ? 0 : tile[offset(x, y)];
    }

    private int @Nullable [] tileAt(int x, int y) {
        return x < 0 || y < 0 || x >= CELLS_ACROSS || y >= CELLS_ACROSS ? null : tiles[slot(x, y)];
    }

    private int[] writable(int slot) {
        int[] tile = tiles[slot];
        if (tile == null) {
            tile = new int[Tile.SIDE * Tile.SIDE];
            tiles[slot] = tile;
            present.set(slot);
        }
        if (slot != lastChanged) {
            lastChanged = slot;
            changed.set(slot);
        }
        return tile;
    }

    private List<Tile> listed(BitSet slots) {
        return slots.stream()
                .mapToObj(slot -> new Tile(corner.x() + slot % TILES_ACROSS, corner.y() + slot / TILES_ACROSS))
                .toList();
    }

    private static int stepsWithinTile(int position, int step) {
        int last = (Tile.SIDE << FRACTION_BITS) - 1;
        int within = position & last;
        return step == 0 ? Integer.MAX_VALUE : (step > 0 ? last - within : within) / Math.abs(step) + 1;
    }

    private static int slot(int x, int y) {
        return (y >> SHIFT) * TILES_ACROSS + (x >> SHIFT);
    }

    private static int offset(int x, int y) {
        return (y & MASK) << SHIFT | (x & MASK);
    }
}
