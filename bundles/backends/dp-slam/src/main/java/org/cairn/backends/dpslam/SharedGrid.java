package org.cairn.backends.dpslam;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one grid that all particles share. A cell holds at most one observation for each ancestor, under that ancestor's
 * key. Any number of threads may read it while none writes.
 *
 * <p>Where the paper has a balanced tree in each cell, this has a packed array: cells hold tens of entries at most, and
 * one pass over them costs less than a search for each of a particle's ancestors. Entries keep the order in which they
 * were made, so an ancestor's comes before its descendants'.
 */
final class SharedGrid {
    /** An observation is any other value of 48 bits. */
    static final long UNKNOWN = 0;

    static final int MAX_KEYS = 1 << 16;

    private static final int KEY_BITS = 16;
    private static final int TILE_BITS = 6;
    private static final int TILE_MASK = (1 << TILE_BITS) - 1;
    private static final int TILES_ACROSS_BITS = 16 - TILE_BITS;

    /** Each cell's array has its number of entries first, and then the entries. */
    private final long[][][] tiles = new long[1 << (2 * TILES_ACROSS_BITS)][][];

    private long entryCount;

    /** Names a cell. The grid wraps around after 65,536 cells, so it has no edge to fall off. */
    static int cell(int column, int row) {
        return row << 16 | (column & 0xFFFF);
    }

    static int key(long entry) {
        return (int) entry & (MAX_KEYS - 1);
    }

    static long observation(long entry) {
        return entry >>> KEY_BITS;
    }

    /** The cell's number of entries followed by them, or null if it has none. */
    long @Nullable [] entries(int cell) {
        long[][] tile = tiles[tileOf(cell)];
        return tile == null ? null : tile[placeOf(cell)];
    }

    long entryCount() {
        return entryCount;
    }

    /** Records an observation, and returns whether it is the key's first of that cell. */
    boolean put(int cell, int key, long observation) {
        long[] entries = entries(cell);
        if (entries == null) {
            entries = store(cell, new long[2]);
        }
        int at = find(entries, key);
        boolean first = at == 0;
        if (first) {
            at = (int) ++entries[0];
            entryCount++;
            if (at == entries.length) {
                entries = store(cell, Arrays.copyOf(entries, 4 * at));
            }
        }
        entries[at] = observation << KEY_BITS | key;
        return first;
    }

    /** Removes an entry that the cell has. */
    void remove(int cell, int key) {
        long[] entries = held(cell);
        drop(cell, entries, find(entries, key));
    }

    /**
     * Makes one entry of a parent's and a child's, at least one of which the cell has. The child's observation wins.
     *
     * @param key the parent's or the child's, under which the entry remains
     * @return whether the cell had only one of the two
     */
    boolean merge(int cell, int parent, int child, int key) {
        long[] entries = held(cell);
        int older = find(entries, parent);
        int newer = find(entries, child);
        int kept = newer == 0 ? older : newer;
        entries[kept] = observation(entries[kept]) << KEY_BITS | key;
        if (older == 0 || newer == 0) {
            return true;
        }
        drop(cell, entries, older);
        return false;
    }

    private void drop(int cell, long[] entries, int at) {
        System.arraycopy(entries, at + 1, entries, at, (int) entries[0]-- - at);
        entryCount--;
        // Behind the point of coalescence a cell has one entry, and must not keep the room that it needed before.
        if (entries[0] == 0) {
            tile(cell)[placeOf(cell)] = null;
        } else if (entries[0] == 1 && entries.length > 2) {
            store(cell, Arrays.copyOf(entries, 2));
        }
    }

    private static int find(long[] entries, int key) {
        int at = (int) entries[0];
        while (at > 0 && key(entries[at]) != key) {
            at--;
        }
        return at;
    }

    private long[] held(int cell) {
        long[] entries = entries(cell);
        if (entries == null) {
            throw new IllegalStateException("An ancestor lists a cell that holds nothing");
        }
        return entries;
    }

    private long[] store(int cell, long[] entries) {
        tile(cell)[placeOf(cell)] = entries;
        return entries;
    }

    private long[][] tile(int cell) {
        long[][] tile = tiles[tileOf(cell)];
        if (tile == null) {
            tile = new long[1 << (2 * TILE_BITS)][];
            tiles[tileOf(cell)] = tile;
        }
        return tile;
    }

    private static int tileOf(int cell) {
        return (cell >>> (16 + TILE_BITS)) << TILES_ACROSS_BITS | (cell & 0xFFFF) >>> TILE_BITS;
    }

    private static int placeOf(int cell) {
        return (cell >>> 16 & TILE_MASK) << TILE_BITS | (cell & TILE_MASK);
    }
}
