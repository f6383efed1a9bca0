package org.cairn.backends.sgd;

import java.util.Arrays;
import java.util.BitSet;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.Graph;

/**
 * The parameterisation tree of Grisetti et al., section VI: a node's parent is its lowest neighbour, and in a graph
 * that is not one trajectory, the lowest of those that were reached before it. Its root is the map's frame, on which
 * hang the held nodes and one node of every other component.
 *
 * <p>Nodes have places in the tree: the root has 0, and a parent's is lower than its children's.
 */
final class SpanningTree {
    final int size;
    /** By place: the graph's node. */
    final int[] nodes;
    /** By place: the parent's place. */
    final int[] parents;

    private final Graph graph;
    private final int[] places;
    /** By node: the edge to its parent. */
    private final int[] parentEdges;

    private int placed = 1;

    SpanningTree(Graph graph) {
        this.graph = graph;
        size = graph.nodeCount() + 1;
        nodes = new int[size];
        parents = new int[size];
        places = new int[graph.nodeCount()];
        parentEdges = new int[graph.nodeCount()];
        nodes[0] = Graph.WORLD;
        Arrays.fill(parentEdges, Graph.NO_EDGE);
        BitSet reached = new BitSet();
        for (int node = 0; node < graph.nodeCount(); node++) {
            reached.set(node, graph.held(node) != 0);
        }
        BitSet waiting = (BitSet) reached.clone();
        grow(waiting, reached);
        for (int node = reached.nextClearBit(0); node < graph.nodeCount(); node = reached.nextClearBit(node)) {
            reached.set(node);
            waiting.set(node);
            grow(waiting, reached);
        }
    }

    int place(int node) {
        return node == Graph.WORLD ? 0 : places[node];
    }

    /** The top of the path between two places. */
    int commonAncestor(int first, int second) {
        int a = first;
        int b = second;
        while (a != b) {
            if (a > b) {
                a = parents[a];
            } else {
                b = parents[b];
            }
        }
        return a;
    }

    /** Sets the graph's estimates by composing the measurements down the tree. */
    void placeByMeasurements() {
        for (int place = 1; place < size; place++) {
            int edge = parentEdges[nodes[place]];
            if (edge != Graph.NO_EDGE) {
                Pose step = graph.measurement(edge);
                Pose parent = graph.pose(nodes[parents[place]]);
                graph.setPose(nodes[place], parent.compose(graph.to(edge) == nodes[place] ? step : step.inverse()));
            }
        }
    }

    private void grow(BitSet waiting, BitSet reached) {
        int lowest = 0;
        for (int node = waiting.nextSetBit(0); node >= 0; node = waiting.nextSetBit(lowest)) {
            waiting.clear(node);
            lowest = node;
            places[node] = placed;
            nodes[placed] = node;
            parents[placed++] = parentEdges[node] == Graph.NO_EDGE ? 0 : place(graph.opposite(node, parentEdges[node]));
            for (int edge = graph.firstEdgeAt(node); edge != Graph.NO_EDGE; edge = graph.nextEdgeAt(node, edge)) {
                int other = graph.opposite(node, edge);
                if (other != Graph.WORLD && !reached.get(other)) {
                    reached.set(other);
                    waiting.set(other);
                    parentEdges[other] = edge;
                    lowest = Math.min(lowest, other);
                }
            }
        }
    }
}
