package org.cairn.backends.sgd;

import java.util.Arrays;
import org.cairn.lib.graphs.Graph;

/**
 * An edge between two places of the tree.
 *
 * @param top their common ancestor
 * @param x with {@code y}, the measured translation along the axes of the frame where it ends, as the information is
 */
record TreeEdge(int from, int to, int top, double x, double y, double turn, Symmetric3 information) {
    private static final double TURN = 2 * Math.PI;

    /**
     * A graph's edges in the order of their paths' tops (Grisetti et al., section V-B). Paths below different branches
     * share no node, so the order of the tops' places does what that of their levels does.
     */
    static TreeEdge[] inOrder(Graph graph, SpanningTree tree) {
        long[] keys = new long[graph.edgeCount()];
        Arrays.setAll(
                keys,
                edge -> (long) tree.commonAncestor(tree.place(graph.from(edge)), tree.place(graph.to(edge))) << 32
                        | edge);
        Arrays.sort(keys);
        // Made after sorting, so that an iteration is one pass through memory.
        TreeEdge[] edges = new TreeEdge[keys.length];
        Rotation turn = new Rotation();
        for (int i = 0; i < keys.length; i++) {
            int edge = (int) keys[i];
            turn.set(graph.measurement(edge, 2));
            edges[i] = new TreeEdge(
                    tree.place(graph.from(edge)),
                    tree.place(graph.to(edge)),
                    (int) (keys[i] >> 32),
                    turn.cos * graph.measurement(edge, 0) + turn.sin * graph.measurement(edge, 1),
                    turn.cos * graph.measurement(edge, 1) - turn.sin * graph.measurement(edge, 0),
                    graph.measurement(edge, 2),
                    new Symmetric3(
                            graph.information(edge, 0),
                            graph.information(edge, 1),
                            graph.information(edge, 2),
                            graph.information(edge, 3),
                            graph.information(edge, 4),
                            graph.information(edge, 5)));
        }
        return edges;
    }

    /** The negative of equation 23: the measurement, turned into the map's frame, less the ends' difference. */
    Vector3 residual(Rotation frame, Vector3 difference) {
        double rest = turn - difference.theta();
        return new Vector3(
                frame.cos * x - frame.sin * y - difference.x(),
                frame.sin * x + frame.cos * y - difference.y(),
                rest - TURN * Math.rint(rest * (1 / TURN)));
    }

    /** Equation 24. */
    Symmetric3 informationIn(Rotation frame) {
        return information.rotated(frame.cos, frame.sin);
    }
}
