package org.cairn.backends.sgd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.relaxation.Matrix3;

/**
 * A graph that grows with the area and not with the time spent in it (Grisetti et al., section VI). A node that is
 * measured near a known place is tied rigidly to that place's node, and edges between the same two places are fused.
 */
final class NodeReduction {
    private static final double LEAST_INFORMATION = 1e-12;
    private static final int[] TRIANGLE = {0, 1, 2, 4, 5, 8};

    /** Where a node of the full graph stands on a node of the reduced one. */
    private record Tie(int place, Pose offset) {}

    private record Ends(int from, int to) {}

    private record Link(Ends ends, Pose pose, double[] information) {}

    private final Graph full;
    private final double radiusMetres;
    private final List<Tie> ties = new ArrayList<>();
    /** The node of the full graph that first saw each place. */
    private final List<Integer> founders = new ArrayList<>();

    private final List<Link> links = new ArrayList<>();
    private final Map<Ends, Integer> linkBetween = new HashMap<>();

    /** Reduces a graph as it stands. Ties are not kept for later, since a revisit is found after its node was added. */
    NodeReduction(Graph full, double radiusMetres) {
        this.full = full;
        this.radiusMetres = radiusMetres;
        for (int node = 0; node < full.nodeCount(); node++) {
            ties.add(tie(node));
        }
        for (int edge = 0; edge < full.edgeCount(); edge++) {
            take(edge);
        }
    }

    /** The reduced graph, at the full one's estimates. */
    Graph reduced() {
        Graph reduced = new Graph(founders.size(), links.size());
        for (int founder : founders) {
            Pose pose = full.pose(founder);
            reduced.addNode(pose.x(), pose.y(), pose.theta(), false, full.held(founder));
        }
        double[] triangle = new double[6];
        for (Link link : links) {
            for (int entry = 0; entry < 6; entry++) {
                triangle[entry] = link.information[TRIANGLE[entry]];
            }
            reduced.addEdge(link.ends.from, link.ends.to, link.pose.x(), link.pose.y(), link.pose.theta(), triangle);
        }
        return reduced;
    }

    /** Sets the full graph's estimates from those of the reduced one. */
    void expand(Graph reduced) {
        for (int node = 0; node < ties.size(); node++) {
            full.setPose(node, reduced.pose(ties.get(node).place).compose(ties.get(node).offset));
        }
    }

    /** The node of the reduced graph that stands for one of the full graph. */
    private int place(int node) {
        return node == Graph.WORLD ? Graph.WORLD : ties.get(node).place;
    }

    private Tie tie(int node) {
        Tie nearest = new Tie(founders.size(), Pose.IDENTITY);
        double least = radiusMetres;
        for (int edge = full.firstEdgeAt(node); edge != Graph.NO_EDGE; edge = full.nextEdgeAt(node, edge)) {
            int other = full.opposite(node, edge);
            // The step from the node before is no revisit.
            if (other != Graph.WORLD && other < node - 1 && full.held(node) == 0 && fixesPose(edge)) {
                Pose measured = full.measurement(edge);
                Pose offset = offset(other).compose(full.to(edge) == node ? measured : measured.inverse());
                if (offset.length() <= least) {
                    least = offset.length();
                    nearest = new Tie(place(other), offset);
                }
            }
        }
        if (nearest.place == founders.size()) {
            founders.add(node);
        }
        return nearest;
    }

    private boolean fixesPose(int edge) {
        return full.information(edge, 0) > 0 && full.information(edge, 3) > 0 && full.information(edge, 5) > 0;
    }

    private void take(int edge) {
        Ends ends = new Ends(place(full.from(edge)), place(full.to(edge)));
        if (ends.from == ends.to) {
            return;
        }
        Pose back = offset(full.to(edge)).inverse();
        Pose pose = offset(full.from(edge)).compose(full.measurement(edge)).compose(back);
        Link link = new Link(ends, pose, carried(edge, back));
        Integer known = linkBetween.putIfAbsent(ends, links.size());
        if (known == null) {
            links.add(link);
        } else {
            links.set(known, fused(links.get(known), link));
        }
    }

    private Pose offset(int node) {
        return node == Graph.WORLD ? Pose.IDENTITY : ties.get(node).offset;
    }

    /** The edge's information about a frame that stands at {@code step} from its far end. */
    private double[] carried(int edge, Pose step) {
        double cos = Math.cos(step.theta());
        double sin = Math.sin(step.theta());
        double[] adjoint = {cos, -sin, step.y(), sin, cos, -step.x(), 0, 0, 1};
        double[] information = new double[9];
        for (int entry = 0; entry < 6; entry++) {
            information[TRIANGLE[entry]] = full.information(edge, entry);
            information[TRIANGLE[entry] % 3 * 3 + TRIANGLE[entry] / 3] = full.information(edge, entry);
        }
        double[] transposed = new double[9];
        double[] half = new double[9];
        double[] result = new double[9];
        Matrix3.transpose(adjoint, 0, transposed, 0);
        Matrix3.addProduct(transposed, 0, information, 0, half, 0);
        Matrix3.addProduct(half, 0, adjoint, 0, result, 0);
        return result;
    }

    /** Equation 29, taken about the first measurement so that headings may wrap. */
    private static Link fused(Link first, Link second) {
        double[] sum = new double[9];
        for (int entry = 0; entry < 9; entry++) {
            sum[entry] = first.information[entry] + second.information[entry];
        }
        Pose gap = first.pose.between(second.pose);
        double[] pull = new double[3];
        double[] covariance = new double[9];
        double[] shift = new double[3];
        Matrix3.addTimes(1, second.information, 0, new double[] {gap.x(), gap.y(), gap.theta()}, 0, pull, 0);
        Matrix3.invert(sum, 0, LEAST_INFORMATION, covariance, 0);
        Matrix3.addTimes(1, covariance, 0, pull, 0, shift, 0);
        return new Link(first.ends, first.pose.compose(new Pose(shift[0], shift[1], shift[2])), sum);
    }
}
