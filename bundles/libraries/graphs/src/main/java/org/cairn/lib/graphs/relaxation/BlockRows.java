package org.cairn.lib.graphs.relaxation;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A symmetric matrix of 3 by 3 blocks that grows, and is changed a row at a time (Frese et al., "A Multilevel
 * Relaxation Algorithm for Simultaneous Localization and Mapping", section V-A). A row's first block is its diagonal
 * one. Blocks are never removed.
 */
public final class BlockRows {
    /** Adds up one row, by {@link #place} and {@link #blocks}. */
    public interface RowSource {
        void addRow(int row);
    }

    private static final double LEAST_PIVOT = 1e-14;

    private int size;
    private int[] counts = {};
    private int[][] columns = {};
    private double[][] blocks = {};
    private double[] inverseDiagonals = {};
    /** While a row is being added up: where it has each column, plus 1. */
    private int[] places = {};

    public int size() {
        return size;
    }

    public int count(int row) {
        return counts[row];
    }

    public int column(int row, int entry) {
        return columns[row][entry];
    }

    /** The row's blocks, 9 values to an entry. {@link #place} may replace the array. */
    public double[] blocks(int row) {
        return blocks[row];
    }

    /** Where in {@link #blocks} the row that is being added up has a column, which is made if need be. */
    public int place(int row, int column) {
        if (places[column] == 0) {
            places[column] = append(row, column) + 1;
        }
        return 9 * (places[column] - 1);
    }

    /** Grows to {@code newSize} rows and computes some anew. The other rows get their transposes. */
    public void recompute(int newSize, BitSet rows, RowSource source) {
        grow(newSize);
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            Arrays.fill(blocks[row], 0);
            for (int entry = 0; entry < counts[row]; entry++) {
                places[columns[row][entry]] = entry + 1;
            }
            source.addRow(row);
            for (int entry = 0; entry < counts[row]; entry++) {
                int column = columns[row][entry];
                places[column] = 0;
                if (!rows.get(column)) {
                    int opposite = find(/* row= */ column, /* column= */ row);
                    Matrix3.transpose(blocks[row], 9 * entry, blocks[column], 9 * opposite);
                }
            }
            Matrix3.invert(blocks[row], 0, LEAST_PIVOT, inverseDiagonals, 9 * row);
        }
    }

    /** One Gauss-Seidel sweep on A·x = b: each row in turn is solved for its own unknowns (equation 10). */
    public void relax(double[] x, double[] b, boolean backwards) {
        double[] residual = new double[3];
        for (int i = 0; i < size; i++) {
            int row = backwards ? size - 1 - i : i;
            residual(row, x, b, residual);
            Matrix3.addTimes(1, inverseDiagonals, 9 * row, residual, 0, x, 3 * row);
        }
    }

    /** Writes the three entries that a row has in b − A·x. */
    public void residual(int row, double[] x, double[] b, double[] residual) {
        int[] at = columns[row];
        double[] a = blocks[row];
        double first = b[3 * row];
        double second = b[3 * row + 1];
        double third = b[3 * row + 2];
        for (int entry = 0, k = 0; entry < counts[row]; entry++, k += 9) {
            int column = 3 * at[entry];
            first -= a[k] * x[column] + a[k + 1] * x[column + 1] + a[k + 2] * x[column + 2];
            second -= a[k + 3] * x[column] + a[k + 4] * x[column + 1] + a[k + 5] * x[column + 2];
            third -= a[k + 6] * x[column] + a[k + 7] * x[column + 1] + a[k + 8] * x[column + 2];
        }
        residual[0] = first;
        residual[1] = second;
        residual[2] = third;
    }

    private int find(int row, int column) {
        for (int entry = 0; entry < counts[row]; entry++) {
            if (columns[row][entry] == column) {
                return entry;
            }
        }
        return append(row, column);
    }

    private int append(int row, int column) {
        int entry = counts[row]++;
        if (entry == columns[row].length) {
            columns[row] = Arrays.copyOf(columns[row], entry + entry / 2);
            blocks[row] = Arrays.copyOf(blocks[row], 9 * columns[row].length);
        }
        columns[row][entry] = column;
        return entry;
    }

    private void grow(int newSize) {
        if (newSize > counts.length) {
            int room = Math.max(newSize, 2 * counts.length);
            counts = Arrays.copyOf(counts, room);
            columns = Arrays.copyOf(columns, room);
            blocks = Arrays.copyOf(blocks, room);
            inverseDiagonals = Arrays.copyOf(inverseDiagonals, 9 * room);
            places = new int[room];
        }
        for (; size < newSize; size++) {
            columns[size] = new int[4];
            blocks[size] = new double[9 * 4];
            append(size, size);
        }
    }
}
