package org.cairn.lib.graphs;

import static org.cairn.lib.graphs.Graph.HEADING;
import static org.cairn.lib.graphs.Graph.POSE;
import static org.cairn.lib.graphs.Graph.POSITION;

import java.util.Arrays;

/** A graph's connected components as they grow, and what ties each of them to the map's frame. */
final class Gauge {
    private static final int POINT = 4;
    private static final int POSITION_KNOWN = 8;

    private int[] parent;
    /** For each node: what is fixed, and the two flags above. */
    private byte[] own;
    /** For each root: which of its component's position and heading something determines. */
    private byte[] anchored;

    Gauge(int capacity) {
        parent = new int[capacity];
        own = new byte[capacity];
        anchored = new byte[capacity];
    }

    void add(int node, boolean point, int fixed) {
        if (node == parent.length) {
            parent = Arrays.copyOf(parent, 2 * node);
            own = Arrays.copyOf(own, 2 * node);
            anchored = Arrays.copyOf(anchored, 2 * node);
        }
        parent[node] = node;
        own[node] = (byte) (point ? fixed | HEADING | POINT : fixed);
        anchor(node, fixed);
    }

    /** Notes that a node's position, heading or both are known in the map's frame. */
    void anchor(int node, int known) {
        int news = known & ~(isPoint(node) ? HEADING : 0) & ~((own[node] & POSITION_KNOWN) != 0 ? POSITION : 0);
        own[node] |= (byte) ((known & POSITION) != 0 ? POSITION_KNOWN : 0);
        combine(root(node), news);
    }

    void join(int first, int second) {
        int a = root(first);
        int b = root(second);
        if (a != b) {
            boolean keepFirst = isPoint(a) == isPoint(b) ? a < b : isPoint(b);
            int kept = keepFirst ? a : b;
            int absorbed = keepFirst ? b : a;
            parent[absorbed] = kept;
            combine(kept, anchored[absorbed]);
        }
    }

    int root(int node) {
        int at = node;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    boolean isPoint(int node) {
        return (own[node] & POINT) != 0;
    }

    int held(int node) {
        return (parent[node] == node ? own[node] | ~anchored[node] : own[node]) & POSE;
    }

    private void combine(int root, int known) {
        // The positions of two nodes give the heading too.
        anchored[root] |= (byte) ((anchored[root] & known & POSITION) != 0 ? POSE : known);
    }
}
