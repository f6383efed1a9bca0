package org.cairn.backends.gaussseidel;

import org.cairn.lib.graphs.relaxation.BlockRows;
import org.cairn.lib.graphs.relaxation.Relaxer;

/**
 * "Pick a node and move it to where its neighbors think it should be": Frese, Larsson and Duckett, "A Multilevel
 * Relaxation Algorithm for Simultaneous Localization and Mapping", section III-B. An iteration is one sweep.
 */
final class SingleLevel implements Relaxer {
    private final BlockRows matrix;

    SingleLevel(BlockRows matrix) {
        this.matrix = matrix;
    }

    @Override
    public double[] iterate(double[] b, int iterations) {
        double[] x = new double[b.length];
        for (int sweep = 0; sweep < iterations; sweep++) {
            matrix.relax(x, b, false);
        }
        return x;
    }
}
