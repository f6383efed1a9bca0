package org.cairn.lib.graphs.sparse;

/**
 * Arithmetic on a factor's columns, for any block size; subclasses unroll the sizes that pose graphs use.
 * Blocks are row-major. A finished diagonal block holds its lower triangle with reciprocals on the diagonal.
 */
class Blocks {
    final int side;
    final int[] start;
    final int[] rows;
    final double[] values;

    Blocks(BlockPattern pattern, int side) {
        this.side = side;
        start = pattern.start;
        rows = pattern.rows;
        values = new double[Math.multiplyExact(rows.length, side * side)];
    }

    static Blocks of(BlockPattern pattern, int side) {
        return switch (side) {
            case 2 -> new Blocks2(pattern);
            case 3 -> new Blocks3(pattern);
            default -> new Blocks(pattern, side);
        };
    }

    /** Adds one of the blocks in an array, or its transpose, to a slot. */
    void add(int slot, double[] source, int block, boolean transposed) {
        for (int i = 0; i < side; i++) {
            for (int j = 0; j < side; j++) {
                values[(slot * side + i) * side + j] +=
                        source[block * side * side + (transposed ? j * side + i : i * side + j)];
            }
        }
    }

    /**
     * For each slot from {@code pivot} up to {@code end}, subtracts its block times the pivot's transpose from
     * the slot {@code base + place[row]}.
     */
    void subtractProducts(int pivot, int end, int base, int[] place) {
        for (int slot = pivot; slot < end; slot++) {
            int target = base + place[rows[slot]];
            for (int i = 0; i < side; i++) {
                for (int j = 0; j < side; j++) {
                    double sum = 0;
                    for (int k = 0; k < side; k++) {
                        sum += values[(slot * side + i) * side + k] * values[(pivot * side + j) * side + k];
                    }
                    values[(target * side + i) * side + j] -= sum;
                }
            }
        }
    }

    /** As {@link #subtractProducts}, with the products given as columns {@code stride} apart. */
    void subtractStrip(double[] strip, int stride, int pivot, int end, int base, int[] place) {
        for (int slot = pivot; slot < end; slot++) {
            int target = base + place[rows[slot]];
            for (int i = 0; i < side; i++) {
                for (int j = 0; j < side; j++) {
                    values[(target * side + i) * side + j] -= strip[j * stride + (slot - pivot) * side + i];
                }
            }
        }
    }

    /** Finishes a column that has had all its updates; false if a pivot is not positive. */
    boolean finish(int column) {
        int diagonal = start[column] * side;
        for (int j = 0; j < side; j++) {
            int pivotRow = (diagonal + j) * side;
            for (int row = pivotRow; row < start[column + 1] * side * side; row += side) {
                double value = values[row + j];
                for (int k = 0; k < j; k++) {
                    value -= values[row + k] * values[pivotRow + k];
                }
                if (row == pivotRow && !(value > 0)) {
                    return false;
                }
                values[row + j] = row == pivotRow ? 1 / Math.sqrt(value) : value * values[pivotRow + j];
            }
        }
        return true;
    }

    /** One column's step in solving L y = x in place. */
    void forward(int column, double[] x) {
        for (int slot = start[column]; slot < start[column + 1]; slot++) {
            boolean diagonal = slot == start[column];
            for (int i = 0; i < side; i++) {
                int row = (slot * side + i) * side;
                double value = x[rows[slot] * side + i];
                for (int j = 0; j < (diagonal ? i : side); j++) {
                    value -= values[row + j] * x[column * side + j];
                }
                x[rows[slot] * side + i] = diagonal ? value * values[row + i] : value;
            }
        }
    }

    /** One column's step in solving Lᵀ y = x in place. */
    void backward(int column, double[] x) {
        for (int slot = start[column + 1] - 1; slot >= start[column]; slot--) {
            boolean diagonal = slot == start[column];
            for (int j = side - 1; j >= 0; j--) {
                double value = x[column * side + j];
                for (int i = diagonal ? j + 1 : 0; i < side; i++) {
                    value -= values[(slot * side + i) * side + j] * x[rows[slot] * side + i];
                }
                x[column * side + j] = diagonal ? value * values[(slot * side + j) * side + j] : value;
            }
        }
    }
}
