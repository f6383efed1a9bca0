package org.cairn.backends.multigrid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.cairn.lib.graphs.relaxation.BlockRows;
import org.cairn.lib.graphs.relaxation.Matrix3;

/** The step from one level to the next coarser, whose matrix is Galerkin's Iᵀ·A·I (Frese et al., section IV-B). */
final class Coarsening {
    private final BlockRows fine;
    private final BlockRows coarse = new BlockRows();
    private final Interpolator interpolator = new Interpolator();
    private final IntUnaryOperator nodeOfFine;
    private final double[] transposed = new double[9];
    private final double[] product = new double[9];

    /** {@code nodeOfFine} gives the graph's node that each fine frame is. */
    Coarsening(BlockRows fine, IntUnaryOperator nodeOfFine) {
        this.fine = fine;
        this.nodeOfFine = nodeOfFine;
    }

    BlockRows coarse() {
        return coarse;
    }

    int nodeOfCoarse(int frame) {
        return nodeOfFine.applyAsInt(interpolator.fine(frame));
    }

    /** One turn of the loop in figure 4: follows a change to some fine rows, and returns the coarse rows affected. */
    BitSet follow(BitSet fineRows, double[] poses) {
        BitSet rows = (BitSet) fineRows.clone();
        if (interpolator.fineCount() < fine.size()) {
            // The frame that was last may now be interpolated.
            rows.set(Math.max(0, interpolator.fineCount() - 1), fine.size());
            interpolator.grow(fine.size());
        }
        BitSet affected = new BitSet();
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            interpolate(row, poses);
            affected.set(interpolator.firstCoarse(row), interpolator.lastCoarse(row) + 1);
        }
        coarse.recompute(interpolator.coarseCount(), affected, this::addRow);
        return affected;
    }

    /** The coarse level's right-hand side: Iᵀ·(b − A·x). */
    double[] restrict(double[] x, double[] b) {
        double[] restricted = new double[3 * coarse.size()];
        double[] residual = new double[3];
        for (int row = 0; row < fine.size(); row++) {
            fine.residual(row, x, b, residual);
            for (int to = interpolator.firstCoarse(row); to <= interpolator.lastCoarse(row); to++) {
                Matrix3.addTransposedTimes(
                        1, interpolator.blocks(), interpolator.place(row, to), residual, 0, restricted, 3 * to);
            }
        }
        return restricted;
    }

    /** x += I·correction. */
    void addInterpolated(double[] correction, double[] x) {
        for (int row = 0; row < fine.size(); row++) {
            for (int from = interpolator.firstCoarse(row); from <= interpolator.lastCoarse(row); from++) {
                Matrix3.addTimes(
                        1, interpolator.blocks(), interpolator.place(row, from), correction, 3 * from, x, 3 * row);
            }
        }
    }

    private void interpolate(int row, double[] poses) {
        if (interpolator.firstCoarse(row) == interpolator.lastCoarse(row)) {
            interpolator.copy(row);
            return;
        }
        int a = 3 * nodeOfFine.applyAsInt(row - 1);
        int b = 3 * nodeOfFine.applyAsInt(row);
        int c = 3 * nodeOfFine.applyAsInt(row + 1);
        interpolator.between(
                row,
                poses[b] - poses[a],
                poses[b + 1] - poses[a + 1],
                poses[c] - poses[a],
                poses[c + 1] - poses[a + 1]);
    }

    private void addRow(int row) {
        for (int i = Math.max(0, 2 * row - 1); i <= Math.min(2 * row + 1, fine.size() - 1); i++) {
            if (interpolator.firstCoarse(i) <= row && row <= interpolator.lastCoarse(i)) {
                Matrix3.transpose(interpolator.blocks(), interpolator.place(i, row), transposed, 0);
                for (int entry = 0; entry < fine.count(i); entry++) {
                    Arrays.fill(product, 0);
                    Matrix3.addProduct(transposed, 0, fine.blocks(i), 9 * entry, product, 0);
                    spread(row, fine.column(i, entry));
                }
            }
        }
    }

    private void spread(int row, int fineColumn) {
        for (int to = interpolator.firstCoarse(fineColumn); to <= interpolator.lastCoarse(fineColumn); to++) {
            int at = coarse.place(row, to);
            Matrix3.addProduct(
                    product, 0, interpolator.blocks(), interpolator.place(fineColumn, to), coarse.blocks(row), at);
        }
    }
}
