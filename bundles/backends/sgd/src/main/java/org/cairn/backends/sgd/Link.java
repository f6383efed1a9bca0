package org.cairn.backends.sgd;

import java.util.Arrays;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.relaxation.Matrix3;

/**
 * A measurement between two nodes of the full graph, as node reduction carries and fuses it.
 *
 * @param information row by row, in the frame where {@code pose} ends
 */
record Link(int from, int to, Pose pose, double[] information) {
    private static final double LEAST_INFORMATION = 1e-12;
    private static final int[] TRIANGLE = {0, 1, 2, 4, 5, 8};
    private static final int[] SQUARE = {0, 1, 2, 1, 3, 4, 2, 4, 5};

    static Link of(Graph graph, int edge) {
        double[] information = new double[9];
        Arrays.setAll(information, entry -> graph.information(edge, SQUARE[entry]));
        return new Link(graph.from(edge), graph.to(edge), graph.measurement(edge), information);
    }

    void addTo(Graph graph, int first, int second) {
        double[] triangle = new double[6];
        Arrays.setAll(triangle, entry -> information[TRIANGLE[entry]]);
        graph.addEdge(first, second, pose.x(), pose.y(), pose.theta(), triangle);
    }

    int opposite(int node) {
        return node == from ? to : from;
    }

    /** The other end as seen from this one. */
    Pose seenFrom(int node) {
        return node == from ? pose : pose.inverse();
    }

    boolean fixesPose() {
        return from != Graph.WORLD && information[0] > 0 && information[4] > 0 && information[8] > 0;
    }

    /** The same measurement between two nodes on which this one's ends stand at these offsets. */
    Link carried(int newFrom, Pose fromOffset, int newTo, Pose toOffset) {
        Pose back = toOffset.inverse();
        double cos = Math.cos(back.theta());
        double sin = Math.sin(back.theta());
        double[] adjoint = {cos, -sin, back.y(), sin, cos, -back.x(), 0, 0, 1};
        double[] transposed = new double[9];
        double[] half = new double[9];
        double[] result = new double[9];
        Matrix3.transpose(adjoint, 0, transposed, 0);
        Matrix3.addProduct(transposed, 0, information, 0, half, 0);
        Matrix3.addProduct(half, 0, adjoint, 0, result, 0);
        return new Link(newFrom, newTo, fromOffset.compose(pose).compose(back), result);
    }

    /** Equation 29 of Grisetti et al., taken about this measurement so that headings may wrap. */
    Link fused(Link other) {
        double[] sum = new double[9];
        Arrays.setAll(sum, entry -> information[entry] + other.information[entry]);
        Pose gap = pose.between(other.pose);
        double[] pull = new double[3];
        double[] covariance = new double[9];
        double[] shift = new double[3];
        Matrix3.addTimes(1, other.information, 0, new double[] {gap.x(), gap.y(), gap.theta()}, 0, pull, 0);
        Matrix3.invert(sum, 0, LEAST_INFORMATION, covariance, 0);
        Matrix3.addTimes(1, covariance, 0, pull, 0, shift, 0);
        return new Link(from, to, pose.compose(new Pose(shift[0], shift[1], shift[2])), sum);
    }

    /** The same measurement from its other end. */
    Link reversed() {
        return new Link(to, from, pose.inverse(), carried(from, Pose.IDENTITY, to, pose).information);
    }
}
