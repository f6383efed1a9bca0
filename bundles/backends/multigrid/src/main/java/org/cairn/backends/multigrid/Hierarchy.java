package org.cairn.backends.multigrid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.relaxation.BlockRows;
import org.cairn.lib.graphs.relaxation.Relaxer;

/**
 * The levels of Frese, Larsson and Duckett, "A Multilevel Relaxation Algorithm for Simultaneous Localization and
 * Mapping". Each has every second frame of the one before. An iteration is one V-cycle.
 */
final class Hierarchy implements Relaxer {
    /** A level with fewer frames is solved directly. */
    static final int DIRECT_BELOW = 32;

    private final Graph graph;
    private final BlockRows finest;
    private final List<Coarsening> steps = new ArrayList<>();
    private DirectSolver coarsest;

    Hierarchy(Graph graph, BlockRows finest) {
        this.graph = graph;
        this.finest = finest;
        coarsest = new DirectSolver(new BlockRows());
    }

    /** Level 0 is the finest. */
    BlockRows matrix(int level) {
        return level == 0 ? finest : steps.get(level - 1).coarse();
    }

    int levels() {
        return steps.size() + 1;
    }

    /** Figure 4: only the rows that the change reaches are computed anew on each level. */
    @Override
    public void follow(BitSet rows) {
        if (rows.isEmpty()) {
            return;
        }
        BitSet changed = rows;
        for (int level = 0; matrix(level).size() >= DIRECT_BELOW; level++) {
            if (level == steps.size()) {
                IntUnaryOperator nodes = level == 0 ? IntUnaryOperator.identity() : steps.get(level - 1)::nodeOfCoarse;
                steps.add(new Coarsening(matrix(level), nodes));
            }
            changed = steps.get(level).follow(changed, graph.poses());
        }
        coarsest = new DirectSolver(matrix(steps.size()));
    }

    @Override
    public double[] iterate(double[] b, int iterations) {
        if (steps.isEmpty()) {
            return coarsest.solve(b);
        }
        double[] x = new double[b.length];
        for (int i = 0; i < iterations; i++) {
            cycle(0, x, b);
        }
        return x;
    }

    /** The V-cycle of figure 2. */
    private void cycle(int level, double[] x, double[] b) {
        Coarsening step = steps.get(level);
        matrix(level).relax(x, b, false);
        double[] residual = step.restrict(x, b);
        double[] correction;
        if (level + 1 == steps.size()) {
            correction = coarsest.solve(residual);
        } else {
            correction = new double[residual.length];
            cycle(level + 1, correction, residual);
        }
        step.addInterpolated(correction, x);
        matrix(level).relax(x, b, true);
    }
}
