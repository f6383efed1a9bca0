package org.cairn.lib.graphs;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntPredicate;
import org.cairn.api.geometry.Pose;

/** Estimates by dead reckoning: along edges between successive poses, and across others only where those end. */
public final class OdometryStart {
    private final Graph graph;
    private final boolean[] placed;
    /** How many poses, not counting points, come before each node. */
    private final int[] rank;

    private final Deque<Integer> frontier = new ArrayDeque<>();

    /** Places all nodes but the known ones; a component with none grows from its lowest pose. */
    public static void apply(Graph graph, IntPredicate known) {
        OdometryStart start = new OdometryStart(graph);
        for (int node = 0; node < graph.nodeCount(); node++) {
            start.placed[node] = known.test(node);
        }
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (start.placed[node]) {
                start.open(node);
            }
        }
        start.grow();
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (!start.placed[node] && graph.component(node) == node) {
                start.open(node);
                start.grow();
            }
        }
    }

    private OdometryStart(Graph graph) {
        this.graph = graph;
        placed = new boolean[graph.nodeCount()];
        rank = new int[graph.nodeCount()];
        for (int node = 1; node < rank.length; node++) {
            rank[node] = rank[node - 1] + (graph.isPoint(node - 1) ? 0 : 1);
        }
    }

    private void open(int node) {
        placed[node] = true;
        for (int edge = graph.firstEdgeAt(node); edge != Graph.NO_EDGE; edge = graph.nextEdgeAt(node, edge)) {
            int other = graph.opposite(node, edge);
            if (other == Graph.WORLD || placed[other]) {
                continue;
            }
            if (!graph.isPoint(graph.to(edge)) && Math.abs(rank[other] - rank[node]) == 1) {
                frontier.addFirst(edge);
            } else {
                frontier.addLast(edge);
            }
        }
    }

    private void grow() {
        while (!frontier.isEmpty()) {
            int edge = frontier.removeFirst();
            int from = graph.from(edge);
            int to = graph.to(edge);
            if (!placed[to]) {
                Pose pose = graph.pose(from).compose(graph.measurement(edge));
                graph.setPose(to, graph.isPoint(to) ? new Pose(pose.x(), pose.y(), 0) : pose);
                open(to);
            } else if (!placed[from]) {
                graph.setPose(
                        from, graph.pose(to).compose(graph.measurement(edge).inverse()));
                open(from);
            }
        }
    }
}
