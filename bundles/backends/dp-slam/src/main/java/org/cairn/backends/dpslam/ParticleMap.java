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
    /** By key. */
    private final boolean[] isAncestor = new boolean[SharedGrid.MAX_KEYS];

    private final int[] lineage = new int[Ancestry.MAX_PARTICLES];
    private int depth;
    private final long[] cacheTags = new long[1 << CACHE_BITS];
    private final long[] cached = new long[1 << CACHE_BITS];
    private long selection;
    private int particle;
    private long lastSeen;

    ParticleMap(Ancestry ancestry) {
        this.ancestry = ancestry;
        grid = ancestry.grid();
    }

    /** Turns to a particle's map. Call it again after any change to the ancestry or the grid. */
    void select(int particle) {
        this.particle = particle;
        while (depth > 0) {
            isAncestor[lineage[--depth]] = false;
        }
        for (Ancestor node = ancestry.leaf(particle); node != null; node = node.parent) {
            isAncestor[node.key] = true;
            lineage[depth++] = node.key;
        }
        selection += 1L << Integer.SIZE;
    }

    int particle() {
        return particle;
    }

    /** Like {@link #at}, and remembers the answer, so that a cast need not allocate to say what stopped it. */
    long see(int cell) {
        lastSeen = at(cell);
        return lastSeen;
    }

    long lastSeen() {
        return lastSeen;
    }

    /** The observation, or {@link SharedGrid#UNKNOWN}. */
    long at(int cell) {
        long[] entries = grid.entries(cell);
        if (entries == null) {
            return SharedGrid.UNKNOWN;
        }
        if (entries[0] == 1) {
            return isAncestor[SharedGrid.key(entries[1])] ? SharedGrid.observation(entries[1]) : SharedGrid.UNKNOWN;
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
        for (int at = (int) entries[0]; at > 0; at--) {
            if (isAncestor[SharedGrid.key(entries[at])]) {
                return SharedGrid.observation(entries[at]);
            }
        }
        return SharedGrid.UNKNOWN;
    }
}
