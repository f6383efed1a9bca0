package org.cairn.lib.graphs;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.cairn.api.geometry.Covariance;
import org.cairn.lib.graphs.Graph.Coupling;
import org.cairn.lib.graphs.sparse.BlockCholesky;
import org.cairn.lib.graphs.sparse.BlockPattern;

/** JᵀΩJ·step = −JᵀΩe for a graph as large as it is now. The symbolic analysis is done once. */
public final class NormalEquations {
    /** So much larger than any information that the unknown which gets it takes no part in the solve. */
    static final double IMMOVABLE = 1e60;

    private static final double LEAST_DAMPING = 1e-13;

    final Graph graph;
    final byte[] held;
    final BlockPattern pattern;
    private final BlockCholesky matrix;
    private final EdgeTerms terms;
    private final CouplingTerms couplings;
    /** The cosine and sine of each heading, after those of the map's frame. */
    private final double[] directions;

    private final double[] fromFrom = new double[9];
    private final double[] fromTo = new double[9];
    private final double[] toTo = new double[9];

    public NormalEquations(Graph graph) {
        this(graph, Runtime.getRuntime().availableProcessors());
    }

    /** Keeps no more than so many threads busy. */
    public NormalEquations(Graph graph, int threads) {
        this.graph = graph;
        held = heldOf(graph);
        pattern = patternOf(graph, held);
        matrix = new BlockCholesky(pattern, 3, threads);
        terms = new EdgeTerms(graph);
        couplings = new CouplingTerms(graph);
        directions = new double[2 * held.length + 2];
        directions[0] = 1;
    }

    static byte[] heldOf(Graph graph) {
        byte[] held = new byte[graph.nodeCount()];
        for (int node = 0; node < held.length; node++) {
            held[node] = (byte) graph.held(node);
        }
        return held;
    }

    /** The pairs are the edges and then the couplings. Nodes that cannot move are left out, to spare their fill. */
    static BlockPattern patternOf(Graph graph, byte[] held) {
        int pairs = graph.edgeCount() + graph.couplings().size();
        int[] first = new int[pairs];
        int[] second = new int[pairs];
        int pair = 0;
        for (; pair < graph.edgeCount(); pair++) {
            first[pair] = movable(graph.from(pair), held);
            second[pair] = movable(graph.to(pair), held);
        }
        for (Coupling coupling : graph.couplings()) {
            first[pair] = second[coupling.first()];
            second[pair++] = second[coupling.second()];
        }
        return new BlockPattern(held.length, first, second, pairs);
    }

    private static int movable(int node, byte[] held) {
        return node == Graph.WORLD || held[node] == Graph.POSE ? -1 : node;
    }

    /** Writes −JᵀΩe at the graph's estimates, and returns χ². */
    public double descent(double[] vector) {
        readHeadings();
        Arrays.fill(vector, 0);
        double chi2 = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int from = graph.from(edge);
            chi2 += terms.evaluate(edge, directions[2 * from + 2], directions[2 * from + 3]);
            terms.addDescent(from, graph.to(edge), vector);
        }
        return chi2 + couplings.addDescent(vector);
    }

    /** Factorises at the graph's estimates, for {@link #covariance}; false if they are not finite. */
    public boolean factor() {
        readHeadings();
        return factor(0);
    }

    /** Factorises at the estimates of the last descent, with more damping if the graph leaves something free. */
    boolean factor(double damping) {
        assemble();
        for (double tried = damping; tried < 1e12; tried = Math.max(LEAST_DAMPING, 100 * tried)) {
            matrix.damp(tried);
            if (matrix.factor()) {
                return true;
            }
        }
        return false;
    }

    /** Turns a descent into a step, by the last factor. */
    public void solve(double[] vector) {
        matrix.solve(vector);
    }

    /** Draws an error of all the estimates, in the map's frame, from their covariance at the last {@link #factor}. */
    public void sample(RandomGenerator random, double[] error) {
        Arrays.setAll(error, at -> random.nextGaussian());
        matrix.correlate(error);
    }

    /**
     * The covariance of one pose as seen from another, or from {@link Graph#WORLD}, in its own frame. The estimates
     * must be those of the last {@link #factor}.
     */
    public Covariance covariance(int from, int to) {
        double[] joint = matrix.inverse(from, to);
        double dx = from == Graph.WORLD ? 0 : graph.poses()[3 * to] - graph.poses()[3 * from];
        double dy = from == Graph.WORLD ? 0 : graph.poses()[3 * to + 1] - graph.poses()[3 * from + 1];
        double[] x = {-1, 0, dy, 1, 0, 0};
        double[] y = {0, -1, -dx, 0, 1, 0};
        double[] t = {0, 0, -1, 0, 0, 1};
        return new Covariance(
                        form(x, joint, x),
                        form(x, joint, y),
                        form(x, joint, t),
                        form(y, joint, y),
                        form(y, joint, t),
                        form(t, joint, t))
                .rotated(-graph.poses()[3 * to + 2]);
    }

    private static double form(double[] left, double[] joint, double[] right) {
        double sum = 0;
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j < 6; j++) {
                sum += left[i] * joint[6 * i + j] * right[j];
            }
        }
        return sum;
    }

    private void readHeadings() {
        double[] poses = graph.poses();
        for (int node = 0; node < held.length; node++) {
            directions[2 * node + 2] = Math.cos(poses[3 * node + 2]);
            directions[2 * node + 3] = Math.sin(poses[3 * node + 2]);
        }
    }

    private void assemble() {
        matrix.clear();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            assemble(edge);
        }
        couplings.addHessian(matrix);
        Arrays.fill(toTo, 0);
        for (int node = 0; node < held.length; node++) {
            if (held[node] != 0) {
                toTo[0] = (held[node] & Graph.POSITION) != 0 ? IMMOVABLE : 0;
                toTo[4] = toTo[0];
                toTo[8] = (held[node] & Graph.HEADING) != 0 ? IMMOVABLE : 0;
                matrix.addDiagonal(node, toTo);
            }
        }
    }

    private void assemble(int edge) {
        int from = graph.from(edge);
        terms.evaluate(edge, directions[2 * from + 2], directions[2 * from + 3]);
        terms.hessian(fromFrom, fromTo, toTo);
        matrix.addDiagonal(graph.to(edge), toTo);
        if (from != Graph.WORLD) {
            matrix.addDiagonal(from, fromFrom);
            matrix.addPair(edge, fromTo);
        }
    }
}
