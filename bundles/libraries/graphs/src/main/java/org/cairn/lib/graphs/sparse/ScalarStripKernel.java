package org.cairn.lib.graphs.sparse;

/** Tiles of three rows by three columns, held in registers. */
final class ScalarStripKernel implements StripKernel {
    @Override
    public void multiply(
            double[] panel, int height, int depth, int first, int pivot, double[] strip, int to, int stride) {
        for (int row = first; row < height; row += 3) {
            double a0 = 0;
            double a1 = 0;
            double a2 = 0;
            double b0 = 0;
            double b1 = 0;
            double b2 = 0;
            double c0 = 0;
            double c1 = 0;
            double c2 = 0;
            for (int k = 0, column = 0; k < depth; k++, column += height) {
                double x0 = panel[column + row];
                double x1 = panel[column + row + 1];
                double x2 = panel[column + row + 2];
                double a = panel[column + pivot];
                double b = panel[column + pivot + 1];
                double c = panel[column + pivot + 2];
                a0 += x0 * a;
                a1 += x1 * a;
                a2 += x2 * a;
                b0 += x0 * b;
                b1 += x1 * b;
                b2 += x2 * b;
                c0 += x0 * c;
                c1 += x1 * c;
                c2 += x2 * c;
            }
            int at = to + row - first;
            store(strip, at, a0, a1, a2);
            store(strip, at + stride, b0, b1, b2);
            store(strip, at + 2 * stride, c0, c1, c2);
        }
    }

    private static void store(double[] strip, int at, double first, double second, double third) {
        strip[at] = first;
        strip[at + 1] = second;
        strip[at + 2] = third;
    }
}
