package org.cairn.lib.graphs.sparse;

/** 2 by 2 blocks: positions, and headings as complex numbers. */
final class Blocks2 extends Blocks {
    Blocks2(BlockPattern pattern) {
        super(pattern, 2);
    }

    @Override
    void add(int slot, double[] source, int block, boolean transposed) {
        int at = 4 * slot;
        values[at] += source[4 * block];
        values[at + 1] += source[4 * block + (transposed ? 2 : 1)];
        values[at + 2] += source[4 * block + (transposed ? 1 : 2)];
        values[at + 3] += source[4 * block + 3];
    }

    @Override
    void subtractProducts(int pivot, int end, int base, int[] place) {
        double[] v = values;
        double p00 = v[4 * pivot];
        double p01 = v[4 * pivot + 1];
        double p10 = v[4 * pivot + 2];
        double p11 = v[4 * pivot + 3];
        for (int slot = pivot; slot < end; slot++) {
            int to = 4 * (base + place[rows[slot]]);
            double a = v[4 * slot];
            double b = v[4 * slot + 1];
            double c = v[4 * slot + 2];
            double d = v[4 * slot + 3];
            v[to] -= a * p00 + b * p01;
            v[to + 1] -= a * p10 + b * p11;
            v[to + 2] -= c * p00 + d * p01;
            v[to + 3] -= c * p10 + d * p11;
        }
    }

    @Override
    void subtractStrip(double[] strip, int stride, int pivot, int end, int base, int[] place) {
        for (int slot = pivot; slot < end; slot++) {
            int to = 4 * (base + place[rows[slot]]);
            int from = 2 * (slot - pivot);
            values[to] -= strip[from];
            values[to + 1] -= strip[stride + from];
            values[to + 2] -= strip[from + 1];
            values[to + 3] -= strip[stride + from + 1];
        }
    }

    @Override
    boolean finish(int column) {
        double[] v = values;
        int diagonal = 4 * start[column];
        double r0 = 1 / Math.sqrt(v[diagonal]);
        double l10 = v[diagonal + 2] * r0;
        double lastPivot = v[diagonal + 3] - l10 * l10;
        double r1 = 1 / Math.sqrt(lastPivot);
        v[diagonal] = r0;
        v[diagonal + 2] = l10;
        v[diagonal + 3] = r1;
        for (int row = diagonal + 4, end = 4 * start[column + 1]; row < end; row += 2) {
            double a = v[row] * r0;
            v[row] = a;
            v[row + 1] = (v[row + 1] - a * l10) * r1;
        }
        // A bad first pivot makes the last one NaN or negative.
        return lastPivot > 0;
    }

    @Override
    void forward(int column, double[] x) {
        double[] v = values;
        int diagonal = 4 * start[column];
        double a = x[2 * column] * v[diagonal];
        double b = (x[2 * column + 1] - a * v[diagonal + 2]) * v[diagonal + 3];
        x[2 * column] = a;
        x[2 * column + 1] = b;
        for (int slot = start[column] + 1; slot < start[column + 1]; slot++) {
            int to = 2 * rows[slot];
            x[to] -= v[4 * slot] * a + v[4 * slot + 1] * b;
            x[to + 1] -= v[4 * slot + 2] * a + v[4 * slot + 3] * b;
        }
    }

    @Override
    void backward(int column, double[] x) {
        double[] v = values;
        double a = x[2 * column];
        double b = x[2 * column + 1];
        for (int slot = start[column] + 1; slot < start[column + 1]; slot++) {
            int from = 2 * rows[slot];
            a -= v[4 * slot] * x[from] + v[4 * slot + 2] * x[from + 1];
            b -= v[4 * slot + 1] * x[from] + v[4 * slot + 3] * x[from + 1];
        }
        int diagonal = 4 * start[column];
        b *= v[diagonal + 3];
        x[2 * column] = (a - b * v[diagonal + 2]) * v[diagonal];
        x[2 * column + 1] = b;
    }
}
