package org.cairn.runtime.optimize;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.lib.graphs.EdgeTerms;
import org.cairn.lib.graphs.GaussNewton;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.LinearStart;
import org.cairn.lib.graphs.Problem;

/**
 * Tells false loop closures from true ones, whatever the file's estimates.
 *
 * <p>It starts from odometry and admits closures in rounds. Each round takes those that agree with the solved graph,
 * but only where that graph is certain enough for chance agreement to be unlikely. Short loops thus come first, and
 * stiffen the graph before the long ones are judged. A closure that later ones contradict is evicted.
 */
final class FalseClosures {
    /** A round admits closures whose cost, minus twice the log-likelihood, is within this of the best that waits. */
    private static final double BEYOND_BEST = 5;

    /** It also admits a little more than the last round did, so that the rounds are few. */
    private static final double BEYOND_LAST = 1.04;

    private static final int MAX_EVICTIONS = 2;
    private static final int MAX_ROUNDS = 400;
    private static final int NEIGHBOURHOOD = 5;

    private final Graph all;
    private final int[] closures;
    private final boolean[] admitted;
    private final byte[] evictions;
    private final int[] fixed;
    /** For each closure, its χ² against the graph when it was last tested. */
    private final double[] surprise;

    private Noise noise = Noise.AS_STATED;

    private double level;

    /** Returns the graph with the false closures disabled. */
    static MapView disable(MapView view) {
        Problem problem = new Problem(view);
        FalseClosures search = new FalseClosures(problem);
        search.run();
        Proposal.Builder proposal = Proposal.on(view);
        for (int edge : search.closures) {
            if (!search.admitted[edge]) {
                proposal.setEnabled(problem.constraintId(edge), false);
            }
        }
        return view.apply(proposal.build(), Optimization.AUTHOR);
    }

    private FalseClosures(Problem problem) {
        MapView view = problem.view();
        all = problem.graph();
        admitted = new boolean[all.edgeCount()];
        evictions = new byte[all.edgeCount()];
        for (int edge = 0; edge < admitted.length; edge++) {
            admitted[edge] = view.constraint(problem.constraintId(edge)).kind() != Constraint.Kind.LOOP;
        }
        closures = IntStream.range(0, admitted.length)
                .filter(edge -> !admitted[edge])
                .toArray();
        surprise = new double[all.edgeCount()];
        Arrays.fill(surprise, Double.NaN);
        fixed = IntStream.range(0, all.nodeCount()).map(all::held).toArray();
    }

    private void run() {
        Graph trusted = admittedGraph(all);
        bridge(trusted);
        LinearStart.apply(trusted);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            GaussNewton.solve(trusted, 30, 1e-2);
            if (!evict(trusted) && !admit(trusted)) {
                return;
            }
            trusted = admittedGraph(trusted);
        }
    }

    /** Joins runs of odometry by the closures that have most others beside them, for nothing else can vouch for one. */
    private void bridge(Graph trusted) {
        IntStream.of(closures)
                .filter(edge -> apart(trusted, edge))
                .mapToObj(edge -> new int[] {edge, company(edge)})
                .sorted(Comparator.comparingInt(candidate -> -candidate[1]))
                .forEachOrdered(candidate -> {
                    int edge = candidate[0];
                    if (apart(trusted, edge)) {
                        admitted[edge] = true;
                        trusted.copyEdge(all, edge, all.from(edge), all.to(edge), 1);
                    }
                });
    }

    private boolean apart(Graph trusted, int edge) {
        return trusted.component(all.from(edge)) != trusted.component(all.to(edge));
    }

    private int company(int closure) {
        int count = 0;
        int last = Math.min(all.nodeCount() - 1, all.from(closure) + NEIGHBOURHOOD);
        for (int node = Math.max(0, all.from(closure) - NEIGHBOURHOOD); node <= last; node++) {
            for (int edge = all.firstEdgeAt(node); edge != Graph.NO_EDGE; edge = all.nextEdgeAt(node, edge)) {
                count += Math.abs(all.opposite(node, edge) - all.to(closure)) <= NEIGHBOURHOOD ? 1 : 0;
            }
        }
        return count;
    }

    /** Only the worst go at once, since they strain their true neighbours too. */
    private boolean evict(Graph trusted) {
        double gate = noise.gate();
        System.arraycopy(trusted.poses(), 0, all.poses(), 0, 3 * all.nodeCount());
        EdgeTerms terms = new EdgeTerms(all);
        double worst = 0;
        for (int edge : closures) {
            worst = Math.max(worst, admitted[edge] ? terms.evaluate(edge) : 0);
        }
        for (int edge : closures) {
            if (admitted[edge] && terms.evaluate(edge) > Math.max(gate, worst / 2)) {
                admitted[edge] = false;
                evictions[edge]++;
            }
        }
        return worst > gate;
    }

    private boolean admit(Graph trusted) {
        int[] waiting = IntStream.of(closures)
                .filter(edge -> !admitted[edge] && evictions[edge] < MAX_EVICTIONS)
                .toArray();
        Innovations innovations = new Innovations(trusted);
        double[] costs = new double[waiting.length];
        for (int at = 0; at < waiting.length; at++) {
            Innovations.Innovation innovation = innovations.of(all, waiting[at]);
            surprise[waiting[at]] = innovation.chi2();
            costs[at] = innovation.vagueness();
        }
        noise = Noise.of(surprises(edge -> admitted[edge]), surprises(edge -> true));
        double best = Double.POSITIVE_INFINITY;
        for (int at = 0; at < waiting.length; at++) {
            double chi2 = surprise[waiting[at]];
            costs[at] = chi2 <= noise.gate() && costs[at] > -1
                    ? costs[at] + chi2 / noise.scale()
                    : Double.POSITIVE_INFINITY;
            best = Math.min(best, costs[at]);
        }
        if (best == Double.POSITIVE_INFINITY) {
            return false;
        }
        level = Math.max(best + BEYOND_BEST, level * BEYOND_LAST);
        for (int at = 0; at < waiting.length; at++) {
            admitted[waiting[at]] = costs[at] <= level;
        }
        return true;
    }

    private double[] surprises(IntPredicate which) {
        return IntStream.of(closures)
                .filter(which)
                .mapToDouble(edge -> surprise[edge])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    private Graph admittedGraph(Graph estimates) {
        Graph graph = new Graph(all.nodeCount(), all.edgeCount());
        double[] poses = estimates.poses();
        for (int node = 0; node < all.nodeCount(); node++) {
            graph.addNode(poses[3 * node], poses[3 * node + 1], poses[3 * node + 2], all.isPoint(node), fixed[node]);
        }
        for (int edge = 0; edge < admitted.length; edge++) {
            if (admitted[edge]) {
                graph.copyEdge(all, edge, all.from(edge), all.to(edge), 1);
            }
        }
        return graph;
    }
}
