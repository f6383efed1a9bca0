package org.cairn.backends.dpslam;

/**
 * One particle's map, read out of the shared grid: each cell has the observation of its most recent ancestor that made
 * one. Look-ups in crowded cells are cached, since a particle's proposals all look at much the same cells. Each thread
 * needs its own.
 */
final class ParticleMap {
    private static final int CACHE_BITS = 11;

    private final Ancestry ancestry;
    private final SharedGrid grid;
    /** By key: 0 for a stranger, and the higher the more recent the ancestor. */
    private final char[] recency = new char[SharedGrid.MAX_KEYS];

    private final int[] lineage = new int[Ancestry.MAX_PARTICLES];
    private int depth;
    private final long[] cacheTags = new long[1 << CACHE_BITS];
    private final long[] cached = new long[1 << CACHE_BITS];
    private long selection;

    ParticleMap(Ancestry ancestry) {
        this.ancestry = ancestry;
        grid = ancestry.grid();
    }

    /** Turns to a particle's map. Call it again after any change to the ancestry or the grid. */
    void select(int particle) {
        while (depth > 0) {
            recency[lineage[--depth]] = 0;
        }
        for (Ancestor node = ancestry.leaf(particle); node != null; node = node.parent) {
            recency[node.key] = (char) (Character.MAX_VALUE - depth);
            lineage[depth++] = node.key;
        }
        selection += 1L << Integer.SIZE;
    }

    /** The observation, or {@link SharedGrid#UNKNOWN}. */
    long at(int cell) {
        long[] entries = grid.entries(cell);
        if (entries == null) {
            return SharedGrid.UNKNOWN;
        }
        if (entries[0] == 1) {
            return recency[SharedGrid.key(entries[1])] == 0 ? SharedGrid.UNKNOWN : SharedGrid.observation(entries[1]);
        }
        int slot = (cell * 0x9E3779B1) >>> (Integer.SIZE - CACHE_BITS);
        long tag = selection | Integer.toUnsignedLong(cell);
        if (cacheTags[slot] != tag) {
            cacheTags[slot] = tag;
            cached[slot] = mostRecent(entries);
        }
        return cached[slot];
    }

    private long mostRecent(long[] entries) {
        int best = 0;
        int bestRecency = 0;
        for (int at = (int) entries[0]; at > 0; at--) {
            int candidate = recency[SharedGrid.key(entries[at])];
            if (candidate > bestRecency) {
                bestRecency = candidate;
                best = at;
            }
        }
        return best == 0 ? SharedGrid.UNKNOWN : SharedGrid.observation(entries[best]);
    }
}
