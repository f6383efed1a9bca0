package org.cairn.lib.graphs;

import java.util.Arrays;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Changes;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;

/**
 * A map's nodes and enabled constraints as a {@link Graph}, kept in step with the map, and the way back from the
 * graph's estimates to a proposal. Nodes are numbered in the order of their ids. Not thread-safe.
 */
public final class Problem {
    /** The index of a node that the map does not have. */
    public static final int ABSENT = -1;

    private final double[] information = new double[6];
    private MapView view = MapView.EMPTY;
    private Graph graph = new Graph(0, 0);
    private int[] ids = {};
    private int[] indices = {};
    private int[] constraintIds = {};
    /** The nodes that the last proposal moved, which the next view may or may not show moved. */
    private int[] proposed = {};

    public Problem(MapView view) {
        rebuild(view);
    }

    /** The graph, until {@link #extend} returns false. */
    public Graph graph() {
        return graph;
    }

    public MapView view() {
        return view;
    }

    public int id(int node) {
        return ids[node];
    }

    /** A node's number in the graph, or {@link #ABSENT}. */
    public int index(int id) {
        return id >= 0 && id < view.nodeLimit() ? indices[id] : ABSENT;
    }

    /** The id of the constraint that an edge came from. */
    public int constraintId(int edge) {
        return constraintIds[edge];
    }

    /**
     * Follows the map to another view, estimates included.
     *
     * @return true if nodes and edges were only appended, at a cost that follows their number; false if something
     *     was removed, replaced, enabled or disabled, and there is a new graph with new numbers
     */
    public boolean extend(MapView next) {
        Changes changes = next.since(view);
        int[] nodes = changes.nodes();
        int[] constraints = changes.constraints();
        if (next.nodeLimit() < view.nodeLimit()
                || (nodes.length > 0 && nodes[0] < view.nodeLimit())
                || (constraints.length > 0 && constraints[0] < view.constraintLimit())) {
            rebuild(next);
            return false;
        }
        for (int node : proposed) {
            graph.setPose(node, next.estimate(ids[node]));
        }
        for (int id : changes.estimates()) {
            if (id < view.nodeLimit()) {
                graph.setPose(indices[id], next.estimate(id));
            }
        }
        append(next);
        return true;
    }

    /** Puts the graph's estimates back to the view's. */
    public void revert() {
        for (int node = 0; node < graph.nodeCount(); node++) {
            graph.setPose(node, view.estimate(ids[node]));
        }
    }

    /** Proposes every estimate of the graph that differs from the view's. */
    public Proposal proposal() {
        int[] all = new int[graph.nodeCount()];
        Arrays.setAll(all, node -> node);
        return proposal(all);
    }

    /** The same for some nodes, which must include all that were moved since {@link #extend}. */
    public Proposal proposal(int[] nodes) {
        Proposal.Builder proposal = Proposal.on(view);
        for (int node : nodes) {
            Pose estimate = graph.pose(node);
            if (!estimate.equals(view.estimate(ids[node]))) {
                proposal.move(ids[node], estimate);
            }
        }
        proposed = nodes;
        return proposal.build();
    }

    private void rebuild(MapView next) {
        view = MapView.EMPTY;
        graph = new Graph(next.nodeCount(), next.constraintCount());
        append(next);
    }

    private void append(MapView next) {
        ids = withRoom(ids, next.nodeCount());
        indices = withRoom(indices, next.nodeLimit());
        constraintIds = withRoom(constraintIds, next.constraintCount());
        for (int id = view.nodeLimit(); id < next.nodeLimit(); id++) {
            indices[id] = next.hasNode(id) ? add(next.node(id), next.estimate(id)) : ABSENT;
        }
        for (int id = view.constraintLimit(); id < next.constraintLimit(); id++) {
            if (next.hasConstraint(id)) {
                add(next.constraint(id));
            }
        }
        view = next;
        proposed = new int[0];
    }

    private int add(Node node, Pose estimate) {
        ids[graph.nodeCount()] = node.id();
        boolean point = node.kind() == Node.Kind.LANDMARK;
        return graph.addNode(estimate.x(), estimate.y(), estimate.theta(), point, node.fixed() ? Graph.POSE : 0);
    }

    private void add(Constraint constraint) {
        if (!constraint.enabled()) {
            return;
        }
        int id = constraint.id();
        Measurement measurement = constraint.measurement();
        if (measurement instanceof Measurement.RelativePose m) {
            addEdge(id, indices[m.from()], m.to(), m.pose(), m.information(), 0);
        } else if (measurement instanceof Measurement.RelativePoint m) {
            addEdge(id, indices[m.from()], m.landmark(), new Pose(m.x(), m.y(), 0), m.information(), 0);
        } else if (measurement instanceof Measurement.Prior m) {
            addEdge(id, Graph.WORLD, m.node(), m.pose(), m.information(), 0);
        } else {
            addJoint(id, (Measurement.JointPoses) measurement);
        }
    }

    private void addJoint(int id, Measurement.JointPoses joint) {
        int firstEdge = graph.edgeCount();
        for (int j = 0; j < joint.to().size(); j++) {
            addEdge(id, indices[joint.from()], joint.to().get(j), joint.poses().get(j), joint.information(), 3 * j);
            for (int i = 0; i < j; i++) {
                double[] block = new double[9];
                for (int k = 0; k < 9; k++) {
                    block[k] = joint.information().get(3 * i + k / 3, 3 * j + k % 3);
                }
                graph.addCoupling(new Graph.Coupling(firstEdge + i, firstEdge + j, block));
            }
        }
    }

    private void addEdge(int id, int from, int toId, Pose pose, Information matrix, int corner) {
        boolean heading = matrix.size() > 2;
        information[0] = matrix.get(corner, corner);
        information[1] = matrix.get(corner, corner + 1);
        information[2] = heading ? matrix.get(corner, corner + 2) : 0;
        information[3] = matrix.get(corner + 1, corner + 1);
        information[4] = heading ? matrix.get(corner + 1, corner + 2) : 0;
        information[5] = heading ? matrix.get(corner + 2, corner + 2) : 0;
        int edge = graph.addEdge(from, indices[toId], pose.x(), pose.y(), pose.theta(), information);
        if (edge == constraintIds.length) {
            constraintIds = withRoom(constraintIds, edge + 1);
        }
        constraintIds[edge] = id;
    }

    private static int[] withRoom(int[] array, int length) {
        return array.length >= length ? array : Arrays.copyOf(array, Math.max(length, 2 * array.length));
    }
}
