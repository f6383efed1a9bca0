package org.cairn.backends.sqp;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.EdgeTerms;
import org.cairn.lib.graphs.Graph;

/**
 * The state of Estrada et al., equation 4: a relative transform for each link. Each is held as its departure from the
 * measurement, in the frame where that ends, which is the frame of the link's covariance.
 */
final class Links {
    /** x, y and θ of each link's departure: x − x̂ᵤ. All zero at first. */
    final double[] departures;

    private final Graph graph;
    private final double[] error = new double[3];
    /** The pose reached so far on a walk. */
    private double x;

    private double y;
    private double theta;

    Links(Graph graph) {
        this.graph = graph;
        departures = new double[3 * graph.edgeCount()];
    }

    /** Takes the transforms of the first so many links from the graph's estimates. */
    void seedFromEstimates(int count) {
        EdgeTerms terms = new EdgeTerms(graph);
        for (int link = 0; link < count; link++) {
            terms.evaluate(link);
            terms.error(error);
            System.arraycopy(error, 0, departures, 3 * link, 3);
        }
    }

    /**
     * Composes the transforms along a path (equation 14), and gives its Jacobian by each departure (equation 10).
     *
     * @param result gets the (x, y, θ) of the last node as seen from the first
     * @param jacobians gets a block for each step, from block {@code firstBlock} on
     */
    void compose(int first, int[] steps, int last, double[] result, double[] jacobians, int firstBlock) {
        x = 0;
        y = 0;
        theta = 0;
        int node = first;
        for (int i = 0; i < steps.length; i++) {
            jump(node, Topology.start(graph, steps[i]));
            walk(steps[i], jacobians, 9 * (firstBlock + i));
            node = Topology.start(graph, ~steps[i]);
        }
        jump(node, last);
        // Turning a link's far end swings the path's end about it.
        for (int at = 9 * firstBlock; at < 9 * (firstBlock + steps.length); at += 9) {
            jacobians[at + 2] -= jacobians[at + 8] * y;
            jacobians[at + 5] += jacobians[at + 8] * x;
        }
        result[0] = x;
        result[1] = y;
        result[2] = Pose.wrap(theta);
    }

    /** Sets the graph's estimates by composing the transforms outwards from the held nodes. */
    void writePoses() {
        BitSet placed = new BitSet();
        Deque<Integer> waiting = new ArrayDeque<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (graph.held(node) != 0) {
                placed.set(node);
                waiting.add(node);
            }
        }
        double[] poses = graph.poses();
        double[] unused = new double[9];
        while (!waiting.isEmpty()) {
            int node = waiting.remove();
            for (int link = graph.firstEdgeAt(node); link != Graph.NO_EDGE; link = graph.nextEdgeAt(node, link)) {
                int other = graph.opposite(node, link);
                if (!placed.get(other)) {
                    x = poses[3 * node];
                    y = poses[3 * node + 1];
                    theta = poses[3 * node + 2];
                    walk(graph.from(link) == node ? link : ~link, unused, 0);
                    graph.setPose(other, new Pose(x, y, theta));
                    placed.set(other);
                    waiting.add(other);
                }
            }
        }
    }

    private void walk(int step, double[] jacobians, int at) {
        int link = Topology.link(step);
        double turn = graph.measurement(link, 2);
        double fromHeading = step < 0 ? theta - turn - departures[3 * link + 2] : theta;
        double fromCos = Math.cos(fromHeading);
        double fromSin = Math.sin(fromHeading);
        double cos = Math.cos(fromHeading + turn);
        double sin = Math.sin(fromHeading + turn);
        double dx = fromCos * graph.measurement(link, 0)
                - fromSin * graph.measurement(link, 1)
                + (cos * departures[3 * link] - sin * departures[3 * link + 1]);
        double dy = fromSin * graph.measurement(link, 0)
                + fromCos * graph.measurement(link, 1)
                + (sin * departures[3 * link] + cos * departures[3 * link + 1]);
        double sign = step < 0 ? -1 : 1;
        Arrays.fill(jacobians, at, at + 9, 0);
        jacobians[at] = sign * cos;
        jacobians[at + 1] = -sign * sin;
        jacobians[at + 2] = sign * (step < 0 ? y : y + dy);
        jacobians[at + 3] = sign * sin;
        jacobians[at + 4] = sign * cos;
        jacobians[at + 5] = -sign * (step < 0 ? x : x + dx);
        jacobians[at + 8] = sign;
        x += sign * dx;
        y += sign * dy;
        theta = step < 0 ? fromHeading : theta + turn + departures[3 * link + 2];
    }

    /** A path may go from one fixed node straight on to another, whose place is known exactly. */
    private void jump(int from, int to) {
        if (from != to) {
            Pose reached = new Pose(x, y, theta).compose(graph.pose(from).between(graph.pose(to)));
            x = reached.x();
            y = reached.y();
            theta = reached.theta();
        }
    }
}
