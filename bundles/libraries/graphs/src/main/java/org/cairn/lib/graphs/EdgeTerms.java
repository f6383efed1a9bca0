package org.cairn.lib.graphs;

import org.cairn.api.geometry.Pose;

/**
 * The error and derivatives of one edge at a time, at a graph's current estimates and with no allocation.
 * Derivatives are by each node's x, y and θ in the map's frame; matrices are 3 by 3 and row-major.
 */
public final class EdgeTerms {
    private final Graph graph;
    private int at;
    // The measured frame's heading, and the offset from one end to the other, in the map's frame.
    private double cos;
    private double sin;
    private double dx;
    private double dy;
    private double errorX;
    private double errorY;
    private double errorTheta;
    // Ωe
    private double pullX;
    private double pullY;
    private double pullTheta;

    public EdgeTerms(Graph graph) {
        this.graph = graph;
    }

    /** Turns to an edge, and returns its cost eᵀΩe. */
    public double evaluate(int edge) {
        int from = graph.from(edge);
        double heading = from == Graph.WORLD ? 0 : graph.poses()[3 * from + 2];
        return evaluate(edge, Math.cos(heading), Math.sin(heading));
    }

    /** The same, given the cosine and sine of the heading of the edge's first node. */
    public double evaluate(int edge, double fromCos, double fromSin) {
        double[] poses = graph.poses();
        double[] v = graph.values;
        int from = 3 * graph.from(edge);
        int to = 3 * graph.to(edge);
        int z = Graph.STRIDE * edge;
        double x = poses[to];
        double y = poses[to + 1];
        double turn = poses[to + 2];
        if (from >= 0) {
            x -= poses[from];
            y -= poses[from + 1];
            turn -= poses[from + 2];
        }
        double offX = fromCos * x + fromSin * y - v[z];
        double offY = fromCos * y - fromSin * x - v[z + 1];
        double ex = v[z + 3] * offX + v[z + 4] * offY;
        double ey = v[z + 3] * offY - v[z + 4] * offX;
        double et = Pose.wrap(turn - v[z + 2]);
        at = z + Graph.INFORMATION;
        cos = fromCos * v[z + 3] - fromSin * v[z + 4];
        sin = fromSin * v[z + 3] + fromCos * v[z + 4];
        dx = x;
        dy = y;
        errorX = ex;
        errorY = ey;
        errorTheta = et;
        pullX = v[z + 5] * ex + v[z + 6] * ey + v[z + 7] * et;
        pullY = v[z + 6] * ex + v[z + 8] * ey + v[z + 9] * et;
        pullTheta = v[z + 7] * ex + v[z + 9] * ey + v[z + 10] * et;
        return ex * pullX + ey * pullY + et * pullTheta;
    }

    /** Writes the error's x, y and θ. */
    public void error(double[] error) {
        error[0] = errorX;
        error[1] = errorY;
        error[2] = errorTheta;
    }

    /** Writes the error's Jacobians by the edge's two nodes. */
    public void jacobians(double[] byFrom, double[] byTo) {
        fill(byTo, cos, sin, 0, -sin, cos, 0, 0, 0, 1);
        fill(byFrom, -cos, -sin, cos * dy - sin * dx, sin, -cos, -sin * dy - cos * dx, 0, 0, -1);
    }

    /** Subtracts JᵀΩe from the three entries that each of the edge's nodes has in a vector. */
    public void addDescent(int from, int to, double[] vector) {
        double x = cos * pullX - sin * pullY;
        double y = sin * pullX + cos * pullY;
        vector[3 * to] -= x;
        vector[3 * to + 1] -= y;
        vector[3 * to + 2] -= pullTheta;
        if (from != Graph.WORLD) {
            vector[3 * from] += x;
            vector[3 * from + 1] += y;
            vector[3 * from + 2] += pullTheta + dx * y - dy * x;
        }
    }

    /** Writes the three distinct blocks of JᵀΩJ; {@code fromTo} has the rows of the first node. */
    public void hessian(double[] fromFrom, double[] fromTo, double[] toTo) {
        double[] v = graph.values;
        double a = cos * v[at] - sin * v[at + 1];
        double b = cos * v[at + 1] - sin * v[at + 3];
        double xx = a * cos - b * sin;
        double xy = a * sin + b * cos;
        double yy = sin * sin * v[at] + 2 * sin * cos * v[at + 1] + cos * cos * v[at + 3];
        double xt = cos * v[at + 2] - sin * v[at + 4];
        double yt = sin * v[at + 2] + cos * v[at + 4];
        double tt = v[at + 5];
        // Turning the first node swings the second on the lever (dx, dy).
        double leverX = xt + dx * xy - dy * xx;
        double leverY = yt + dx * yy - dy * xy;
        double leverT = tt + dx * yt - dy * xt;
        fill(toTo, xx, xy, xt, xy, yy, yt, xt, yt, tt);
        fill(fromTo, -xx, -xy, -xt, -xy, -yy, -yt, -leverX, -leverY, -leverT);
        fill(fromFrom, xx, xy, leverX, xy, yy, leverY, leverX, leverY, leverT + dx * leverY - dy * leverX);
    }

    private static void fill(
            double[] m, double a, double b, double c, double d, double e, double f, double g, double h, double i) {
        m[0] = a;
        m[1] = b;
        m[2] = c;
        m[3] = d;
        m[4] = e;
        m[5] = f;
        m[6] = g;
        m[7] = h;
        m[8] = i;
    }
}
