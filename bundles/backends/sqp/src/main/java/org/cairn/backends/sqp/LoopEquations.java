package org.cairn.backends.sqp;

import java.util.Arrays;
import java.util.List;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.relaxation.Matrix3;
import org.cairn.lib.graphs.sparse.BlockCholesky;
import org.cairn.lib.graphs.sparse.BlockPattern;

/**
 * The loop constraints h(x) = 0 of Estrada et al., section III-B, with their sparse Jacobian H and the factor of
 * H·Pᵤ·Hᵀ. Links in no loop take no part. A <em>use</em> is one link's place in one loop, and has one block of H.
 */
final class LoopEquations {
    /** The most pairs of uses that share a link; a graph of 100,000 poses has a few million. */
    private static final int MAX_PAIRS = 30_000_000;

    private static final double LEAST_DAMPING = 1e-15;

    private interface PairVisitor {
        void visit(int firstUse, int secondUse);
    }

    private final Graph graph;
    private final List<int[]> loops;
    private final LinkCovariance covariance;
    private final int[] loopOfUse;
    private final int[] linkOfUse;
    /** A link's uses are those in {@link #usesByLink} from its start to the next link's. */
    private final int[] useStart;

    private final int[] usesByLink;
    private final double[] jacobians;
    private final double[] gaps;
    private final BlockCholesky factor;
    private int pairs;

    LoopEquations(Graph graph, List<int[]> loops, LinkCovariance covariance) {
        this.graph = graph;
        this.loops = List.copyOf(loops);
        this.covariance = covariance;
        linkOfUse =
                loops.stream().flatMapToInt(Arrays::stream).map(Topology::link).toArray();
        loopOfUse = new int[linkOfUse.length];
        for (int loop = 0, use = 0; loop < loops.size(); use += loops.get(loop++).length) {
            Arrays.fill(loopOfUse, use, use + loops.get(loop).length, loop);
        }
        useStart = new int[graph.edgeCount() + 1];
        for (int link : linkOfUse) {
            useStart[link + 1]++;
        }
        for (int link = 0; link < graph.edgeCount(); link++) {
            useStart[link + 1] += useStart[link];
        }
        usesByLink = new int[linkOfUse.length];
        int[] next = useStart.clone();
        for (int use = 0; use < linkOfUse.length; use++) {
            usesByLink[next[linkOfUse[use]]++] = use;
        }
        jacobians = new double[9 * linkOfUse.length];
        gaps = new double[3 * loops.size()];
        factor = new BlockCholesky(pattern(), 3);
    }

    /** Evaluates h and H at the links' transforms, and factorises. False if that cannot be done. */
    boolean linearise(Links links) {
        double[] gap = new double[3];
        for (int loop = 0, use = 0; loop < loops.size(); use += loops.get(loop++).length) {
            int first = Topology.start(graph, loops.get(loop)[0]);
            links.compose(first, loops.get(loop), first, gap, jacobians, use);
            System.arraycopy(gap, 0, gaps, 3 * loop, 3);
        }
        for (double damping = LEAST_DAMPING; damping < 1e-3; damping *= 1000) {
            assemble();
            factor.damp(damping);
            if (factor.factor()) {
                return true;
            }
        }
        return false;
    }

    /** Hᵀ·(H·Pᵤ·Hᵀ)⁻¹·(H·departures − h); Pᵤ times this is the next departures (equation 12). */
    double[] forces(double[] departures) {
        double[] multipliers = times(departures);
        for (int i = 0; i < gaps.length; i++) {
            multipliers[i] -= gaps[i];
        }
        factor.solve(multipliers);
        double[] forces = new double[departures.length];
        for (int use = 0; use < linkOfUse.length; use++) {
            Matrix3.addTransposedTimes(
                    1, jacobians, 9 * use, multipliers, 3 * loopOfUse[use], forces, 3 * linkOfUse[use]);
        }
        return forces;
    }

    /** H times a vector with three entries for each link. */
    double[] times(double[] vector) {
        double[] result = new double[gaps.length];
        for (int use = 0; use < linkOfUse.length; use++) {
            Matrix3.addTimes(1, jacobians, 9 * use, vector, 3 * linkOfUse[use], result, 3 * loopOfUse[use]);
        }
        return result;
    }

    /** (H·Pᵤ·Hᵀ)⁻¹ times a vector with three entries for each loop. */
    double[] solve(double[] vector) {
        double[] result = vector.clone();
        factor.solve(result);
        return result;
    }

    private BlockPattern pattern() {
        pairs = 0;
        forEachPair((first, second) -> {
            if (++pairs > MAX_PAIRS) {
                throw new InputException(
                        "sqp",
                        "the graph's loops overlap in more than " + MAX_PAIRS + " places",
                        "Choose the cholesky back-end for a graph with so many long loops.");
            }
        });
        int[] rows = new int[pairs];
        int[] columns = new int[pairs];
        pairs = 0;
        forEachPair((first, second) -> {
            rows[pairs] = loopOfUse[first];
            columns[pairs++] = loopOfUse[second];
        });
        return new BlockPattern(loops.size(), rows, columns, pairs);
    }

    private void assemble() {
        double[] half = new double[9];
        double[] transposed = new double[9];
        double[] block = new double[9];
        factor.clear();
        pairs = 0;
        forEachPair((first, second) -> {
            Arrays.fill(half, 0);
            Arrays.fill(block, 0);
            int shared = covariance.place(linkOfUse[first], linkOfUse[second]);
            Matrix3.addProduct(jacobians, 9 * first, covariance.blocks, shared, half, 0);
            Matrix3.transpose(jacobians, 9 * second, transposed, 0);
            Matrix3.addProduct(half, 0, transposed, 0, block, 0);
            if (loopOfUse[first] == loopOfUse[second]) {
                factor.addDiagonal(loopOfUse[first], block);
            } else {
                factor.addPair(pairs, block);
            }
            pairs++;
        });
    }

    /** Visits the uses of one link, or of two correlated ones, that add to the upper triangle of H·Pᵤ·Hᵀ. */
    private void forEachPair(PairVisitor visitor) {
        for (int first : usesByLink) {
            int link = linkOfUse[first];
            for (int at = useStart[covariance.groupStart(link)]; at < useStart[covariance.groupEnd(link)]; at++) {
                if (loopOfUse[first] <= loopOfUse[usesByLink[at]]) {
                    visitor.visit(first, usesByLink[at]);
                }
            }
        }
    }
}
