package org.cairn.backends.sgd;

import org.cairn.lib.graphs.Graph;

/**
 * A graph's edges in the order of their paths' tops (Grisetti et al., section V-B), packed for one pass through memory.
 * Paths below different branches share no node, so the order of the tops' places does what that of their levels does.
 */
final class TreeEdges {
    /** For each edge: the measurement's x, y and θ in the frame where it ends, then the information's triangle. */
    static final int STRIDE = 9;

    static final int INFORMATION = 3;

    /** The edges whose top is a place run from its start to the next place's. */
    final int[] start;
    /** For each edge: the places of its first node and its second. */
    final int[] ends;

    final double[] values;

    TreeEdges(Graph graph, SpanningTree tree) {
        int count = graph.edgeCount();
        int[] tops = new int[count];
        start = new int[tree.size + 1];
        for (int edge = 0; edge < count; edge++) {
            tops[edge] = tree.commonAncestor(tree.place(graph.from(edge)), tree.place(graph.to(edge)));
            start[tops[edge] + 1]++;
        }
        for (int place = 0; place < tree.size; place++) {
            start[place + 1] += start[place];
        }
        int[] next = start.clone();
        ends = new int[2 * count];
        values = new double[STRIDE * count];
        Rotation turn = new Rotation();
        for (int edge = 0; edge < count; edge++) {
            int at = next[tops[edge]]++;
            ends[2 * at] = tree.place(graph.from(edge));
            ends[2 * at + 1] = tree.place(graph.to(edge));
            turn.set(graph.measurement(edge, 2));
            values[STRIDE * at] = turn.cos * graph.measurement(edge, 0) + turn.sin * graph.measurement(edge, 1);
            values[STRIDE * at + 1] = turn.cos * graph.measurement(edge, 1) - turn.sin * graph.measurement(edge, 0);
            values[STRIDE * at + 2] = graph.measurement(edge, 2);
            for (int entry = 0; entry < 6; entry++) {
                values[STRIDE * at + INFORMATION + entry] = graph.information(edge, entry);
            }
        }
    }
}
