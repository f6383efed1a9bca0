package org.cairn.lib.graphs.sparse;

/** 3 by 3 blocks: poses. */
final class Blocks3 extends Blocks {
    Blocks3(BlockPattern pattern) {
        super(pattern, 3);
    }

    @Override
    void add(int slot, double[] source, int block, boolean transposed) {
        int at = 9 * slot;
        int down = transposed ? 1 : 3;
        int across = transposed ? 3 : 1;
        for (int i = 0; i < 3; i++) {
            values[at + 3 * i] += source[9 * block + i * down];
            values[at + 3 * i + 1] += source[9 * block + i * down + across];
            values[at + 3 * i + 2] += source[9 * block + i * down + 2 * across];
        }
    }

    @Override
    void subtractProducts(int pivot, int end, int base, int[] place) {
        double[] v = values;
        int p = 9 * pivot;
        double p00 = v[p];
        double p01 = v[p + 1];
        double p02 = v[p + 2];
        double p10 = v[p + 3];
        double p11 = v[p + 4];
        double p12 = v[p + 5];
        double p20 = v[p + 6];
        double p21 = v[p + 7];
        double p22 = v[p + 8];
        for (int slot = pivot; slot < end; slot++) {
            int to = 9 * (base + place[rows[slot]]);
            int from = 9 * slot;
            for (int i = 0; i < 9; i += 3) {
                double a = v[from + i];
                double b = v[from + i + 1];
                double c = v[from + i + 2];
                v[to + i] -= a * p00 + b * p01 + c * p02;
                v[to + i + 1] -= a * p10 + b * p11 + c * p12;
                v[to + i + 2] -= a * p20 + b * p21 + c * p22;
            }
        }
    }

    @Override
    void subtractStrip(double[] strip, int stride, int pivot, int end, int base, int[] place) {
        for (int slot = pivot; slot < end; slot++) {
            int to = 9 * (base + place[rows[slot]]);
            int from = 3 * (slot - pivot);
            for (int i = 0; i < 3; i++) {
                values[to + 3 * i] -= strip[from + i];
                values[to + 3 * i + 1] -= strip[stride + from + i];
                values[to + 3 * i + 2] -= strip[2 * stride + from + i];
            }
        }
    }

    @Override
    boolean finish(int column) {
        double[] v = values;
        int diagonal = 9 * start[column];
        double r0 = 1 / Math.sqrt(v[diagonal]);
        double l10 = v[diagonal + 3] * r0;
        double l20 = v[diagonal + 6] * r0;
        double r1 = 1 / Math.sqrt(v[diagonal + 4] - l10 * l10);
        double l21 = (v[diagonal + 7] - l20 * l10) * r1;
        double lastPivot = v[diagonal + 8] - l20 * l20 - l21 * l21;
        double r2 = 1 / Math.sqrt(lastPivot);
        v[diagonal] = r0;
        v[diagonal + 3] = l10;
        v[diagonal + 4] = r1;
        v[diagonal + 6] = l20;
        v[diagonal + 7] = l21;
        v[diagonal + 8] = r2;
        for (int row = diagonal + 9, end = 9 * start[column + 1]; row < end; row += 3) {
            double a = v[row] * r0;
            double b = (v[row + 1] - a * l10) * r1;
            v[row] = a;
            v[row + 1] = b;
            v[row + 2] = (v[row + 2] - a * l20 - b * l21) * r2;
        }
        // A bad earlier pivot makes the last one NaN or negative.
        return lastPivot > 0;
    }

    @Override
    void forward(int column, double[] x) {
        double[] v = values;
        int diagonal = 9 * start[column];
        double a = x[3 * column] * v[diagonal];
        double b = (x[3 * column + 1] - a * v[diagonal + 3]) * v[diagonal + 4];
        double c = (x[3 * column + 2] - a * v[diagonal + 6] - b * v[diagonal + 7]) * v[diagonal + 8];
        x[3 * column] = a;
        x[3 * column + 1] = b;
        x[3 * column + 2] = c;
        for (int slot = start[column] + 1; slot < start[column + 1]; slot++) {
            int to = 3 * rows[slot];
            int at = 9 * slot;
            x[to] -= v[at] * a + v[at + 1] * b + v[at + 2] * c;
            x[to + 1] -= v[at + 3] * a + v[at + 4] * b + v[at + 5] * c;
            x[to + 2] -= v[at + 6] * a + v[at + 7] * b + v[at + 8] * c;
        }
    }

    @Override
    void backward(int column, double[] x) {
        double[] v = values;
        double a = x[3 * column];
        double b = x[3 * column + 1];
        double c = x[3 * column + 2];
        for (int slot = start[column + 1] - 1; slot > start[column]; slot--) {
            int from = 3 * rows[slot];
            int at = 9 * slot;
            a -= v[at] * x[from] + v[at + 3] * x[from + 1] + v[at + 6] * x[from + 2];
            b -= v[at + 1] * x[from] + v[at + 4] * x[from + 1] + v[at + 7] * x[from + 2];
            c -= v[at + 2] * x[from] + v[at + 5] * x[from + 1] + v[at + 8] * x[from + 2];
        }
        int diagonal = 9 * start[column];
        c *= v[diagonal + 8];
        b = (b - c * v[diagonal + 7]) * v[diagonal + 4];
        x[3 * column] = (a - b * v[diagonal + 3] - c * v[diagonal + 6]) * v[diagonal];
        x[3 * column + 1] = b;
        x[3 * column + 2] = c;
    }
}
