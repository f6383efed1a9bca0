package org.cairn.backends.multigrid;

import java.util.Arrays;
import org.cairn.lib.graphs.relaxation.BlockRows;
import org.cairn.lib.graphs.sparse.BlockCholesky;
import org.cairn.lib.graphs.sparse.BlockPattern;

/** The Cholesky factor of the coarsest level. */
final class DirectSolver {
    /** Enough to make a direction that nothing constrains solvable; more is tried only if that fails. */
    private static final double LEAST_DAMPING = 1e-13;

    private final BlockCholesky factor;
    private final boolean usable;

    DirectSolver(BlockRows matrix) {
        int size = matrix.size();
        int[] rows = new int[size * size];
        int[] columns = new int[size * size];
        int[] entries = new int[size * size];
        int pairs = 0;
        for (int row = 0; row < size; row++) {
            for (int entry = 1; entry < matrix.count(row); entry++) {
                if (matrix.column(row, entry) > row) {
                    rows[pairs] = row;
                    columns[pairs] = matrix.column(row, entry);
                    entries[pairs++] = entry;
                }
            }
        }
        factor = new BlockCholesky(new BlockPattern(size, rows, columns, pairs), 3);
        boolean factored = false;
        for (double damping = LEAST_DAMPING; damping < 1 && !factored; damping *= 1000) {
            factor.clear();
            for (int row = 0; row < size; row++) {
                factor.addDiagonal(row, matrix.blocks(row));
            }
            for (int pair = 0; pair < pairs; pair++) {
                int at = 9 * entries[pair];
                factor.addPair(pair, Arrays.copyOfRange(matrix.blocks(rows[pair]), at, at + 9));
            }
            factor.damp(damping);
            factored = factor.factor();
        }
        usable = factored;
    }

    /** A⁻¹·b, or no correction at all if the matrix has overflowed. */
    double[] solve(double[] b) {
        if (!usable) {
            return new double[b.length];
        }
        double[] x = b.clone();
        factor.solve(x);
        return x;
    }
}
