package org.cairn.lib.graphs.relaxation;

import java.util.Arrays;
import java.util.BitSet;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.EdgeTerms;
import org.cairn.lib.graphs.Graph;

/**
 * The equations A·x = b of Frese et al., section III-A, in which each edge has a linearisation point of its own. The
 * unknown is the change from the graph's estimates, so that headings may wrap and others may move the estimates.
 */
public final class Linearisation {
    // For each edge: its three blocks of A, then for both ends its part of b and its linearisation point.
    private static final int FROM_FROM = 0;
    private static final int FROM_TO = 9;
    private static final int TO_TO = 18;
    private static final int DESCENT = 27;
    private static final int POINT = 33;
    private static final int STRIDE = 39;

    private final Graph graph;
    private final EdgeTerms terms;
    private final BlockRows matrix = new BlockRows();
    private final double[][] hessian = new double[3][9];
    private final double[] pair = new double[6];
    private BitSet changedRows = new BitSet();
    private double[] edges = {};
    private int edgeCount;
    private int[] held = {};

    public Linearisation(Graph graph) {
        this.graph = graph;
        terms = new EdgeTerms(graph);
    }

    /** A, as of the last {@link #refresh}. What the graph holds is cut off from the rest, and so solved as zero. */
    public BlockRows matrix() {
        return matrix;
    }

    /**
     * Takes in the graph's new nodes and edges. A new edge is linearised where its measurement puts its far end, which
     * at a loop closure is much nearer the truth than the estimate is (section V-D).
     */
    public void extend() {
        changedRows.set(held.length, graph.nodeCount());
        held = Arrays.copyOf(held, graph.nodeCount());
        for (int node = 0; node < held.length; node++) {
            if (held[node] != graph.held(node)) {
                held[node] = graph.held(node);
                changedRows.set(node);
            }
        }
        if (edges.length < STRIDE * graph.edgeCount()) {
            edges = Arrays.copyOf(edges, STRIDE * Math.max(graph.edgeCount(), edgeCount + edgeCount / 2));
        }
        for (; edgeCount < graph.edgeCount(); edgeCount++) {
            int to = graph.to(edgeCount);
            Pose estimate = graph.pose(to);
            graph.setPose(to, graph.pose(graph.from(edgeCount)).compose(graph.measurement(edgeCount)));
            relinearise(edgeCount);
            graph.setPose(to, estimate);
        }
    }

    /** Moves an edge's linearisation point to the estimates. */
    public void relinearise(int edge) {
        int at = STRIDE * edge;
        terms.evaluate(edge);
        terms.hessian(hessian[0], hessian[1], hessian[2]);
        for (int block = 0; block < 3; block++) {
            System.arraycopy(hessian[block], 0, edges, at + 9 * block, 9);
        }
        Arrays.fill(pair, 0);
        terms.addDescent(0, 1, pair);
        System.arraycopy(pair, 0, edges, at + DESCENT, 6);
        for (int end = 0; end < 2; end++) {
            int node = end(edge, end);
            if (node != Graph.WORLD) {
                System.arraycopy(graph.poses(), 3 * node, edges, at + POINT + 3 * end, 3);
                changedRows.set(node);
            }
        }
    }

    /** How far, in radians, the edge's first node has turned since it was linearised. */
    double staleness(int edge) {
        int from = graph.from(edge);
        return from == Graph.WORLD
                ? 0
                : Math.abs(Pose.wrap(graph.poses()[3 * from + 2] - edges[STRIDE * edge + POINT + 2]));
    }

    /** Recomputes the rows of A that have changed (equation 8), and returns them. */
    public BitSet refresh() {
        BitSet rows = changedRows;
        changedRows = new BitSet();
        matrix.recompute(held.length, rows, this::addRow);
        return rows;
    }

    /** b, at the graph's present estimates. */
    public double[] rightSide() {
        double[] b = new double[3 * held.length];
        double[] poses = graph.poses();
        for (int edge = 0; edge < edgeCount; edge++) {
            int at = STRIDE * edge;
            int from = 3 * graph.from(edge);
            int to = 3 * graph.to(edge);
            for (int axis = 0; axis < 3; axis++) {
                pair[axis] = from < 0 ? 0 : poses[from + axis] - edges[at + POINT + axis];
                pair[3 + axis] = poses[to + axis] - edges[at + POINT + 3 + axis];
                b[to + axis] += edges[at + DESCENT + 3 + axis];
            }
            pair[2] = Pose.wrap(pair[2]);
            pair[5] = pair[2] + Pose.wrap(pair[5] - pair[2]);
            Matrix3.addTransposedTimes(-1, edges, at + FROM_TO, pair, 0, b, to);
            Matrix3.addTimes(-1, edges, at + TO_TO, pair, 3, b, to);
            if (from >= 0) {
                for (int axis = 0; axis < 3; axis++) {
                    b[from + axis] += edges[at + DESCENT + axis];
                }
                Matrix3.addTimes(-1, edges, at + FROM_FROM, pair, 0, b, from);
                Matrix3.addTimes(-1, edges, at + FROM_TO, pair, 3, b, from);
            }
        }
        for (int i = 0; i < b.length; i++) {
            b[i] = isFree(i / 3, i % 3) ? b[i] : 0;
        }
        return b;
    }

    /** Adds a solution of the equations, times a fraction, to the graph's estimates. */
    public void move(double[] change, double fraction) {
        double[] poses = graph.poses();
        for (int i = 0; i < change.length; i++) {
            if (isFree(i / 3, i % 3)) {
                double moved = poses[i] + fraction * change[i];
                poses[i] = i % 3 == 2 ? Pose.wrap(moved) : moved;
            }
        }
    }

    private void addRow(int row) {
        for (int edge = graph.firstEdgeAt(row); edge != Graph.NO_EDGE; edge = graph.nextEdgeAt(row, edge)) {
            boolean first = graph.from(edge) == row;
            int other = graph.opposite(row, edge);
            addBlock(row, row, STRIDE * edge + (first ? FROM_FROM : TO_TO), false);
            if (other != Graph.WORLD) {
                addBlock(row, other, STRIDE * edge + FROM_TO, !first);
            }
        }
    }

    private void addBlock(int row, int column, int source, boolean transposed) {
        int at = matrix.place(row, column);
        double[] blocks = matrix.blocks(row);
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                if ((isFree(row, i) && isFree(column, j)) || (row == column && i == j)) {
                    blocks[at + 3 * i + j] += edges[source + (transposed ? 3 * j + i : 3 * i + j)];
                }
            }
        }
    }

    private boolean isFree(int node, int axis) {
        return (held[node] & (axis == 2 ? Graph.HEADING : Graph.POSITION)) == 0;
    }

    private int end(int edge, int end) {
        return end == 0 ? graph.from(edge) : graph.to(edge);
    }
}
