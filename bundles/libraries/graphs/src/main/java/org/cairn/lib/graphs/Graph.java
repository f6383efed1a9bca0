package org.cairn.lib.graphs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cairn.api.geometry.Pose;

/**
 * A growing least-squares problem in primitive arrays, with nodes and edges numbered from 0. Not thread-safe.
 *
 * <p>Every measurement is an edge of one form, whose error is the (x, y, θ) of measurement⁻¹·from⁻¹·to. A prior
 * is an edge from {@link #WORLD}; a sighting of a point has no information about the heading; a constraint over
 * several nodes is several edges with a {@link Coupling} between each two.
 */
public final class Graph {
    /** The map's frame, where a prior's edge starts. */
    public static final int WORLD = -1;

    /** Ends a list of {@link #firstEdgeAt edges at a node}. */
    public static final int NO_EDGE = -1;

    /** Bits of {@link #held}. */
    public static final int POSITION = 1;

    public static final int HEADING = 2;
    public static final int POSE = POSITION | HEADING;

    /** For each edge: x, y, θ, cos θ, sin θ, and the information's upper triangle. */
    static final int STRIDE = 11;

    static final int INFORMATION = 5;

    /**
     * The off-diagonal information between the errors of two edges from one node.
     *
     * @param information 3 by 3 and row-major, with the rows of the first edge
     */
    public record Coupling(int first, int second, double[] information) {}

    private final Gauge gauge;
    private final List<Coupling> couplings = new ArrayList<>();
    private int nodeCount;
    private int edgeCount;
    private double[] poses;
    private int[] firstEdge;
    /** For each edge: from, to, the next edge at from, the next edge at to. */
    private int[] links;

    double[] values;

    /** An empty graph with room for so many nodes and edges. */
    public Graph(int nodes, int edges) {
        gauge = new Gauge(nodes + 1);
        poses = new double[3 * (nodes + 1)];
        firstEdge = new int[nodes + 1];
        links = new int[4 * (edges + 1)];
        values = new double[STRIDE * (edges + 1)];
    }

    /** Adds a node of which {@code fixed}, a sum of {@link #POSITION} and {@link #HEADING}, must not change. */
    public int addNode(double x, double y, double theta, boolean point, int fixed) {
        if (nodeCount == firstEdge.length) {
            firstEdge = Arrays.copyOf(firstEdge, 2 * nodeCount);
            poses = Arrays.copyOf(poses, 6 * nodeCount);
        }
        poses[3 * nodeCount] = x;
        poses[3 * nodeCount + 1] = y;
        poses[3 * nodeCount + 2] = theta;
        firstEdge[nodeCount] = NO_EDGE;
        gauge.add(nodeCount, point, fixed);
        return nodeCount++;
    }

    /** Adds an edge whose information is {@code xx xy xθ yy yθ θθ}. */
    public int addEdge(int from, int to, double x, double y, double theta, double[] information) {
        int at = reserveEdge();
        values[at] = x;
        values[at + 1] = y;
        values[at + 2] = theta;
        values[at + 3] = Math.cos(theta);
        values[at + 4] = Math.sin(theta);
        System.arraycopy(information, 0, values, at + INFORMATION, 6);
        return link(from, to);
    }

    /** Adds a copy of another graph's edge between two nodes of this one, with its information times a weight. */
    public int copyEdge(Graph source, int edge, int from, int to, double weight) {
        int at = reserveEdge();
        System.arraycopy(source.values, STRIDE * edge, values, at, STRIDE);
        for (int entry = INFORMATION; entry < STRIDE; entry++) {
            values[at + entry] *= weight;
        }
        return link(from, to);
    }

    public void addCoupling(Coupling coupling) {
        couplings.add(coupling);
    }

    public int nodeCount() {
        return nodeCount;
    }

    /** The estimates, to read and write: x, y and θ of each node. {@link #addNode} may replace the array. */
    public double[] poses() {
        return poses;
    }

    public Pose pose(int node) {
        return node == WORLD ? Pose.IDENTITY : new Pose(poses[3 * node], poses[3 * node + 1], poses[3 * node + 2]);
    }

    public void setPose(int node, Pose pose) {
        poses[3 * node] = pose.x();
        poses[3 * node + 1] = pose.y();
        poses[3 * node + 2] = pose.theta();
    }

    public boolean isPoint(int node) {
        return gauge.isPoint(node);
    }

    /**
     * What a solver must leave as it is: whatever is fixed, a point's heading, and as much of a component's lowest
     * pose as fixed nodes and priors leave free. A new edge can release that pose.
     */
    public int held(int node) {
        return gauge.held(node);
    }

    /** Names a node's connected component by its lowest pose, or by its lowest point if it has no pose. */
    public int component(int node) {
        return gauge.root(node);
    }

    public int edgeCount() {
        return edgeCount;
    }

    public int from(int edge) {
        return links[4 * edge];
    }

    public int to(int edge) {
        return links[4 * edge + 1];
    }

    /** Entry 0, 1 or 2 of an edge's measurement: x, y or θ. */
    public double measurement(int edge, int entry) {
        return values[STRIDE * edge + entry];
    }

    public Pose measurement(int edge) {
        return new Pose(measurement(edge, 0), measurement(edge, 1), measurement(edge, 2));
    }

    /** Entry 0 to 5 of an edge's information: xx, xy, xθ, yy, yθ or θθ. */
    public double information(int edge, int entry) {
        return values[STRIDE * edge + INFORMATION + entry];
    }

    /** The newest edge at a node, or {@link #NO_EDGE}. */
    public int firstEdgeAt(int node) {
        return firstEdge[node];
    }

    /** The next older edge at a node, or {@link #NO_EDGE}. */
    public int nextEdgeAt(int node, int edge) {
        return links[4 * edge + (from(edge) == node ? 2 : 3)];
    }

    /** The end of an edge that is not {@code node}. */
    public int opposite(int node, int edge) {
        return from(edge) == node ? to(edge) : from(edge);
    }

    /** In the order in which they were added. */
    public List<Coupling> couplings() {
        return couplings;
    }

    /** The cost of all edges at the current estimates. */
    public double chi2() {
        EdgeTerms terms = new EdgeTerms(this);
        double sum = 0;
        for (int edge = 0; edge < edgeCount; edge++) {
            sum += terms.evaluate(edge);
        }
        return couplings.isEmpty() ? sum : sum + new CouplingTerms(this).chi2();
    }

    private int reserveEdge() {
        if (4 * edgeCount == links.length) {
            links = Arrays.copyOf(links, 2 * links.length);
            values = Arrays.copyOf(values, 2 * values.length);
        }
        return STRIDE * edgeCount;
    }

    private int link(int from, int to) {
        int edge = edgeCount++;
        links[4 * edge] = from;
        links[4 * edge + 1] = to;
        links[4 * edge + 3] = firstEdge[to];
        firstEdge[to] = edge;
        if (from == WORLD) {
            boolean position = information(edge, 0) > 0 || information(edge, 3) > 0;
            gauge.anchor(to, (position ? POSITION : 0) | (information(edge, 5) > 0 ? HEADING : 0));
        } else {
            links[4 * edge + 2] = firstEdge[from];
            firstEdge[from] = edge;
            gauge.join(from, to);
        }
        return edge;
    }
}
