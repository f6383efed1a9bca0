package org.cairn.lib.graphs;

import org.cairn.lib.graphs.sparse.BlockCholesky;
import org.cairn.lib.graphs.sparse.BlockPattern;

/**
 * Estimates from the measurements alone, by two linear solves: headings as complex numbers, which know no wrapping,
 * and then positions under those headings. It avoids the poor minima that odometry's drift leads into.
 */
public final class LinearStart {
    private final Graph graph;
    private final double[] poses;
    private final byte[] held;
    private final BlockCholesky matrix;
    private final double[] vector;
    private final double[] block = new double[4];
    /** The cosine and sine of each heading, after those of the map's frame. */
    private final double[] directions;

    /** Replaces the graph's estimates, but for what is held or what the measurements leave open. */
    public static void apply(Graph graph) {
        LinearStart start = new LinearStart(graph);
        start.solveHeadings();
        start.solvePositions();
    }

    private LinearStart(Graph graph) {
        this.graph = graph;
        poses = graph.poses();
        held = NormalEquations.heldOf(graph);
        BlockPattern pattern = NormalEquations.patternOf(graph, held);
        matrix = new BlockCholesky(pattern, 2);
        vector = new double[2 * held.length];
        directions = new double[2 * held.length + 2];
        directions[0] = 1;
    }

    /** Minimises the sum of weight·|to − turn·from|² over complex headings. */
    private void solveHeadings() {
        boolean[] known = knownHeadings();
        for (int node = 0; node < held.length; node++) {
            if (known[node]) {
                directions[2 * node + 2] = Math.cos(poses[3 * node + 2]);
                directions[2 * node + 3] = Math.sin(poses[3 * node + 2]);
            }
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            addTurn(edge, known);
        }
        boolean solved = solve();
        for (int node = 0; node < held.length; node++) {
            double cos = vector[2 * node];
            double sin = vector[2 * node + 1];
            double length = Math.sqrt(cos * cos + sin * sin);
            if (solved && !known[node] && length > 0) {
                poses[3 * node + 2] = Math.atan2(sin, cos);
                directions[2 * node + 2] = cos / length;
                directions[2 * node + 3] = sin / length;
            } else {
                directions[2 * node + 2] = Math.cos(poses[3 * node + 2]);
                directions[2 * node + 3] = Math.sin(poses[3 * node + 2]);
            }
        }
    }

    /** The held headings, and one in each set that no measured turn ties to them. */
    private boolean[] knownHeadings() {
        Gauge sets = new Gauge(held.length);
        for (int node = 0; node < held.length; node++) {
            sets.add(node, false, held[node] & Graph.HEADING);
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (graph.information(edge, 5) > 0 && graph.from(edge) == Graph.WORLD) {
                sets.anchor(graph.to(edge), Graph.HEADING);
            } else if (graph.information(edge, 5) > 0) {
                sets.join(graph.from(edge), graph.to(edge));
            }
        }
        boolean[] known = new boolean[held.length];
        for (int node = 0; node < held.length; node++) {
            known[node] = (sets.held(node) & Graph.HEADING) != 0;
        }
        return known;
    }

    private void addTurn(int edge, boolean[] known) {
        int from = graph.from(edge);
        int to = graph.to(edge);
        double weight = graph.information(edge, 5);
        double cos = weight * graph.values[Graph.STRIDE * edge + 3];
        double sin = weight * graph.values[Graph.STRIDE * edge + 4];
        boolean fromKnown = from == Graph.WORLD || known[from];
        set(weight, 0, 0, weight);
        matrix.addDiagonal(to, block);
        if (from != Graph.WORLD) {
            matrix.addDiagonal(from, block);
        }
        if (fromKnown) {
            pull(to, from, cos, sin);
        } else if (known[to]) {
            pull(from, to, cos, -sin);
        } else {
            set(-cos, -sin, sin, -cos);
            matrix.addPair(edge, block);
        }
    }

    private void pull(int node, int known, double cos, double sin) {
        vector[2 * node] += cos * directions[2 * known + 2] - sin * directions[2 * known + 3];
        vector[2 * node + 1] += sin * directions[2 * known + 2] + cos * directions[2 * known + 3];
    }

    /** With the headings held, χ² is quadratic in the positions, so one step reaches its minimum. */
    private void solvePositions() {
        EdgeTerms terms = new EdgeTerms(graph);
        double[] descent = new double[3 * held.length];
        double[] unused = new double[9];
        double[] hessian = new double[9];
        matrix.clear();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int from = graph.from(edge);
            terms.evaluate(edge, directions[2 * from + 2], directions[2 * from + 3]);
            terms.addDescent(from, graph.to(edge), descent);
            terms.hessian(unused, unused, hessian);
            set(hessian[0], hessian[1], hessian[3], hessian[4]);
            matrix.addDiagonal(graph.to(edge), block);
            if (from != Graph.WORLD) {
                matrix.addDiagonal(from, block);
                set(-hessian[0], -hessian[1], -hessian[3], -hessian[4]);
                matrix.addPair(edge, block);
            }
        }
        set(NormalEquations.IMMOVABLE, 0, 0, NormalEquations.IMMOVABLE);
        for (int node = 0; node < held.length; node++) {
            vector[2 * node] = descent[3 * node];
            vector[2 * node + 1] = descent[3 * node + 1];
            if ((held[node] & Graph.POSITION) != 0) {
                matrix.addDiagonal(node, block);
            }
        }
        if (solve()) {
            for (int node = 0; node < held.length; node++) {
                if ((held[node] & Graph.POSITION) == 0) {
                    poses[3 * node] += vector[2 * node];
                    poses[3 * node + 1] += vector[2 * node + 1];
                }
            }
        }
    }

    private boolean solve() {
        matrix.damp(0);
        if (!matrix.factor()) {
            return false;
        }
        matrix.solve(vector);
        return true;
    }

    private void set(double xx, double xy, double yx, double yy) {
        block[0] = xx;
        block[1] = xy;
        block[2] = yx;
        block[3] = yy;
    }
}
