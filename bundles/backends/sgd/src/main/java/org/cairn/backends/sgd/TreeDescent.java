package org.cairn.backends.sgd;

import org.cairn.lib.graphs.Graph;

/**
 * Grisetti, Stachniss, Grzonka and Burgard, "A Tree Parameterization for Efficiently Computing Maximum Likelihood Maps
 * using Gradient Descent". One edge after another spreads its residual along the tree's path between its ends.
 */
final class TreeDescent {
    static final double FIRST_RATE = 60;

    private final Graph graph;
    private final SpanningTree tree;
    private final TreeEdge[] edges;
    private final TreeParameters parameters;
    private final TreePath path;
    private final Rotation frame = new Rotation();
    private Preconditioner gains;

    /** Starts from the graph's estimates. */
    TreeDescent(Graph graph, SpanningTree tree) {
        this.graph = graph;
        this.tree = tree;
        edges = TreeEdge.inOrder(graph, tree);
        parameters = new TreeParameters(tree, graph.poses());
        path = new TreePath(tree);
        gains = new Preconditioner(graph, tree, edges);
    }

    /** Takes the Hessian anew, at the graph's estimates. */
    void precondition() {
        gains = new Preconditioner(graph, tree, edges);
    }

    /**
     * Takes every edge once.
     *
     * @param ages by node: the iterations since its learning rate was last at its highest. They are counted on
     */
    void iterate(int[] ages) {
        for (int place = 1; place < tree.size; place++) {
            gains.setRate(place, FIRST_RATE / ++ages[tree.nodes[place]]);
        }
        double[] headings = new double[tree.size];
        int known = 0;
        for (TreeEdge edge : edges) {
            // No edge that is still to come changes this one's top, or any place before that.
            for (; known < edge.top(); known++) {
                headings[known + 1] = headings[tree.parents[known + 1]] + parameters.turn(known + 1);
            }
            update(edge, headings[edge.top()]);
        }
    }

    /** Sets the graph's estimates from the parameters. */
    void writePoses() {
        parameters.write(graph.poses());
    }

    /** Equation 27: Δxₖ = s·λ·Dₖ⁻¹·Ω′·r′ for each place k of the path. */
    private void update(TreeEdge edge, double topHeading) {
        path.follow(edge);
        Vector3 ascent = parameters.sum(path, 0, path.ascending);
        Vector3 descent = parameters.sum(path, path.ascending, path.length);
        frame.set(topHeading + ascent.theta() + edge.turn());
        Vector3 residual = edge.residual(frame, descent.minus(ascent));
        Vector3 force = force(edge.informationIn(frame), gains.sum(path), residual);
        for (int step = 0; step < path.length; step++) {
            parameters.add(path.places[step], path.sign(step), gains.times(path.places[step], force));
        }
    }

    /**
     * Ω′·r′ for the residual that will be left after the step, so that no rate makes the step overshoot. With the path's
     * gain G that is f = Ω′·(r′ − G·f), or (I + Ω′·G)·f = Ω′·r′, which Cramer's rule solves.
     */
    private static Vector3 force(Symmetric3 information, Symmetric3 gain, Vector3 residual) {
        if (information.isDiagonal() && gain.isDiagonal()) {
            return new Vector3(
                    residual.x() * (information.xx() / (1 + information.xx() * gain.xx())),
                    residual.y() * (information.yy() / (1 + information.yy() * gain.yy())),
                    residual.theta() * (information.tt() / (1 + information.tt() * gain.tt())));
        }
        Vector3 first = information.times(gain.xx(), gain.xy(), gain.xt()).plus(1, 0, 0);
        Vector3 second = information.times(gain.xy(), gain.yy(), gain.yt()).plus(0, 1, 0);
        Vector3 third = information.times(gain.xt(), gain.yt(), gain.tt()).plus(0, 0, 1);
        Vector3 pull = information.times(residual.x(), residual.y(), residual.theta());
        Vector3 cofactors = second.cross(third);
        double scale = 1 / first.dot(cofactors);
        return new Vector3(
                scale * pull.dot(cofactors),
                scale * pull.dot(third.cross(first)),
                scale * pull.dot(first.cross(second)));
    }
}
