package org.cairn.lib.graphs.sparse;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Tiles of two vectors by three columns, held in registers. */
final class VectorStripKernel implements StripKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    static boolean pays() {
        return LANES >= 2 && 2 * LANES <= OVERRUN;
    }

    @Override
    public void multiply(
            double[] panel, int height, int depth, int first, int pivot, double[] strip, int to, int stride) {
        for (int row = first; row < height; row += 2 * LANES) {
            DoubleVector a0 = DoubleVector.zero(SPECIES);
            DoubleVector a1 = a0;
            DoubleVector b0 = a0;
            DoubleVector b1 = a0;
            DoubleVector c0 = a0;
            DoubleVector c1 = a0;
            for (int k = 0, column = 0; k < depth; k++, column += height) {
                DoubleVector x0 = DoubleVector.fromArray(SPECIES, panel, column + row);
                DoubleVector x1 = DoubleVector.fromArray(SPECIES, panel, column + row + LANES);
                DoubleVector a = DoubleVector.broadcast(SPECIES, panel[column + pivot]);
                DoubleVector b = DoubleVector.broadcast(SPECIES, panel[column + pivot + 1]);
                DoubleVector c = DoubleVector.broadcast(SPECIES, panel[column + pivot + 2]);
                a0 = a0.add(x0.mul(a));
                a1 = a1.add(x1.mul(a));
                b0 = b0.add(x0.mul(b));
                b1 = b1.add(x1.mul(b));
                c0 = c0.add(x0.mul(c));
                c1 = c1.add(x1.mul(c));
            }
            int at = to + row - first;
            a0.intoArray(strip, at);
            a1.intoArray(strip, at + LANES);
            b0.intoArray(strip, at + stride);
            b1.intoArray(strip, at + stride + LANES);
            c0.intoArray(strip, at + 2 * stride);
            c1.intoArray(strip, at + 2 * stride + LANES);
        }
    }
}
