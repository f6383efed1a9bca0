package org.cairn.backends.dpslam;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A node of the {@link Ancestry}: a run of generations with no branch in it, and the cells that they updated. */
final class Ancestor {
    @Nullable
    Ancestor parent;

    int children;
    int key;
    /** The latest generation that it stands for. */
    int generation;

    int[] cells = new int[64];
    int cellCount;

    Ancestor(@Nullable Ancestor parent, int key) {
        this.parent = parent;
        this.key = key;
    }

    void addCell(int cell) {
        if (cellCount == cells.length) {
            cells = Arrays.copyOf(cells, 2 * cellCount);
        }
        cells[cellCount++] = cell;
    }
}
