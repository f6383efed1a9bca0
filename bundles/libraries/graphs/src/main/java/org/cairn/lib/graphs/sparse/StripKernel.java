package org.cairn.lib.graphs.sparse;

/**
 * The dense product at the heart of a supernodal factorisation. No implementation fuses its multiplications
 * and additions, so all give the same bits, and none is slow on a processor that cannot fuse them.
 */
interface StripKernel {
    /** The columns that one call computes. */
    int WIDTH = 3;

    /** How far past its last row a kernel may read the panel and write the strip. */
    int OVERRUN = 32;

    /**
     * Sets {@code strip[to + t * stride + i]} to the dot product of the panel's rows {@code first + i} and
     * {@code pivot + t} over its first {@code depth} columns, for t below {@link #WIDTH} and every row from
     * {@code first} on. The panel is column-major with {@code height} rows.
     */
    void multiply(double[] panel, int height, int depth, int first, int pivot, double[] strip, int to, int stride);

    /** The vector kernel where the JVM has {@code jdk.incubator.vector} and wide registers, else the scalar one. */
    static StripKernel fastest() {
        try {
            return VectorStripKernel.pays() ? new VectorStripKernel() : new ScalarStripKernel();
        } catch (LinkageError moduleAbsent) {
            return new ScalarStripKernel();
        }
    }
}
