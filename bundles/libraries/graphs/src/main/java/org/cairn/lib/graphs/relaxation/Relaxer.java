package org.cairn.lib.graphs.relaxation;

import java.util.BitSet;

/** An iterative solver of a {@link Linearisation}'s equations. */
public interface Relaxer {
    /** Follows a change to some rows of the matrix, among them all that are new. */
    default void follow(BitSet rows) {}

    /** Makes some iterations on A·x = b, from x = 0, and returns x. */
    double[] iterate(double[] b, int iterations);
}
