package org.cairn.lib.graphs.sparse;

import java.util.Arrays;

/**
 * The matrix as it was given, in the caller's order. Filling it is sequential, and each column of the far larger
 * factor is loaded from it just before it is worked on, while it is in the cache.
 */
final class Entries {
    private final BlockPattern pattern;
    private final int side;
    private final int area;
    /** The diagonal blocks, and then those of the pairs. */
    private final double[] values;

    private double diagonalFactor = 1;
    private boolean fillsZeroDiagonal;

    Entries(BlockPattern pattern, int side) {
        this.pattern = pattern;
        this.side = side;
        area = side * side;
        values = new double[Math.multiplyExact(pattern.size() + pattern.pairs, area)];
    }

    void clear() {
        Arrays.fill(values, 0);
        diagonalFactor = 1;
        fillsZeroDiagonal = false;
    }

    void add(int entry, double[] block) {
        int at = entry * area;
        // A loop of constant length is unrolled.
        if (area == 9) {
            for (int k = 0; k < 9; k++) {
                values[at + k] += block[k];
            }
        } else if (area == 4) {
            for (int k = 0; k < 4; k++) {
                values[at + k] += block[k];
            }
        } else {
            for (int k = 0; k < area; k++) {
                values[at + k] += block[k];
            }
        }
    }

    void damp(double damping) {
        diagonalFactor = 1 + damping;
        fillsZeroDiagonal = true;
    }

    /** Sets a column of the factor to the matrix's; a row's slot is {@code base + place[row]}. */
    void load(int column, Blocks blocks, int base, int[] place) {
        double[] factor = blocks.values;
        int diagonal = pattern.start[column];
        Arrays.fill(factor, diagonal * area, pattern.start[column + 1] * area, 0);
        blocks.add(diagonal, values, pattern.tree.vertexAt[column], false);
        for (int i = 0, at = diagonal * area; i < side && fillsZeroDiagonal; i++, at += side + 1) {
            factor[at] = factor[at] == 0 ? 1 : factor[at] * diagonalFactor;
        }
        for (int at = pattern.pairStart[column]; at < pattern.pairStart[column + 1]; at++) {
            int pair = pattern.pairAt[at];
            blocks.add(base + place[pattern.pairRow[at]], values, pattern.size() + (pair < 0 ? ~pair : pair), pair < 0);
        }
    }
}
