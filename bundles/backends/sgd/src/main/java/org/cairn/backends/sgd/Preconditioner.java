package org.cairn.backends.sgd;

import org.cairn.lib.graphs.Graph;

/**
 * Each place's gain λ·D⁻¹: its learning rate over its block of the Hessian (Grisetti et al., equations 10, 11 and 26).
 * A block couples x with y, and the heading with neither.
 */
final class Preconditioner {
    /** Keeps a block invertible whose edges say nothing about one direction. */
    private static final double LEAST_INFORMATION = 1e-12;

    private static final int XX = 0;
    private static final int XY = 1;
    private static final int YY = 2;
    private static final int TT = 3;
    private static final int BLOCK = 4;

    private final double[] inverses;
    private final double[] gains;

    /** At the graph's estimates. */
    Preconditioner(Graph graph, SpanningTree tree, TreeEdge[] edges) {
        inverses = new double[BLOCK * tree.size];
        gains = new double[BLOCK * tree.size];
        TreePath path = new TreePath(tree);
        Rotation frame = new Rotation();
        for (TreeEdge edge : edges) {
            int from = tree.nodes[edge.from()];
            frame.set((from == Graph.WORLD ? 0 : graph.poses()[3 * from + 2]) + edge.turn());
            path.follow(edge);
            add(path, edge.informationIn(frame));
        }
        for (int place = 1; place < tree.size; place++) {
            invert(BLOCK * place, graph.held(tree.nodes[place]));
        }
    }

    void setRate(int place, double rate) {
        for (int at = BLOCK * place; at < BLOCK * (place + 1); at++) {
            gains[at] = rate * inverses[at];
        }
    }

    /** How far a path's ends move apart for each unit of force. */
    Symmetric3 sum(TreePath path) {
        double xx = 0;
        double xy = 0;
        double yy = 0;
        double tt = 0;
        for (int step = 0; step < path.length; step++) {
            int at = BLOCK * path.places[step];
            xx += gains[at + XX];
            xy += gains[at + XY];
            yy += gains[at + YY];
            tt += gains[at + TT];
        }
        return new Symmetric3(xx, xy, 0, yy, 0, tt);
    }

    Vector3 times(int place, Vector3 force) {
        int at = BLOCK * place;
        return new Vector3(
                gains[at + XX] * force.x() + gains[at + XY] * force.y(),
                gains[at + XY] * force.x() + gains[at + YY] * force.y(),
                gains[at + TT] * force.theta());
    }

    /** The Jacobian of equation 25 is ±I along the path, so each of its places gets the whole information. */
    private void add(TreePath path, Symmetric3 information) {
        for (int step = 0; step < path.length; step++) {
            int at = BLOCK * path.places[step];
            inverses[at + XX] += information.xx();
            inverses[at + XY] += information.xy();
            inverses[at + YY] += information.yy();
            inverses[at + TT] += information.tt();
        }
    }

    /** What is held, or measured by nothing, gets zero and so never moves. */
    private void invert(int at, int held) {
        double least = LEAST_INFORMATION * (inverses[at + XX] + inverses[at + YY]);
        double xx = inverses[at + XX] + least;
        double yy = inverses[at + YY] + least;
        double tt = inverses[at + TT];
        double determinant = xx * yy - inverses[at + XY] * inverses[at + XY];
        double scale = (held & Graph.POSITION) == 0 && determinant > Double.MIN_NORMAL ? 1 / determinant : 0;
        inverses[at + XX] = scale * yy;
        inverses[at + XY] *= -scale;
        inverses[at + YY] = scale * xx;
        inverses[at + TT] = (held & Graph.HEADING) == 0 && tt > Double.MIN_NORMAL ? 1 / tt : 0;
    }
}
