package org.cairn.lib.graphs.sparse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Blocks of the inverse, as products of columns of L⁻¹. Such a column is zero off its path to the root of the
 * elimination tree, and is kept because callers ask about the same few indices again and again.
 */
final class PathSolves {
    private static final int MAX_KEPT_VALUES = 1 << 20;

    /** For each of a block column's scalar columns, its entries along the path from the root down. */
    private record Solved(int[] path, double[][] columns) {}

    private final EliminationTree tree;
    private final Blocks blocks;
    private final int side;
    private final double[] scratch;
    private final Map<Integer, Solved> kept = new HashMap<>();
    private int keptValues;

    PathSolves(EliminationTree tree, Blocks blocks, double[] scratch) {
        this.tree = tree;
        this.blocks = blocks;
        this.scratch = scratch;
        side = blocks.side;
    }

    void forget() {
        kept.clear();
        keptValues = 0;
    }

    double[] inverse(int[] indices) {
        if (keptValues > MAX_KEPT_VALUES) {
            forget();
        }
        int size = indices.length * side;
        double[] inverse = new double[size * size];
        for (int a = 0; a < indices.length; a++) {
            for (int b = 0; b <= a && indices[a] >= 0; b++) {
                if (indices[b] >= 0) {
                    Solved rows = kept.computeIfAbsent(indices[a], this::solve);
                    Solved columns = kept.computeIfAbsent(indices[b], this::solve);
                    multiply(rows, columns, inverse, a * side, b * side, size);
                }
            }
        }
        return inverse;
    }

    private void multiply(Solved rows, Solved columns, double[] inverse, int top, int left, int size) {
        int fork = Arrays.mismatch(rows.path, columns.path);
        int shared = side * (fork < 0 ? rows.path.length : fork);
        for (int i = 0; i < side; i++) {
            for (int j = 0; j < side; j++) {
                double[] row = rows.columns[i];
                double[] column = columns.columns[j];
                double sum = 0;
                for (int k = 0; k < shared; k++) {
                    sum += row[k] * column[k];
                }
                inverse[(top + i) * size + left + j] = sum;
                inverse[(left + j) * size + top + i] = sum;
            }
        }
    }

    private Solved solve(int index) {
        int[] path = tree.pathTo(tree.columnOf[index]);
        double[][] columns = new double[side][path.length * side];
        for (int unit = 0; unit < side; unit++) {
            for (int column : path) {
                Arrays.fill(scratch, column * side, (column + 1) * side, 0);
            }
            scratch[tree.columnOf[index] * side + unit] = 1;
            for (int depth = path.length - 1; depth >= 0; depth--) {
                blocks.forward(path[depth], scratch);
                System.arraycopy(scratch, path[depth] * side, columns[unit], depth * side, side);
            }
        }
        keptValues += path.length * side * side;
        return new Solved(path, columns);
    }
}
