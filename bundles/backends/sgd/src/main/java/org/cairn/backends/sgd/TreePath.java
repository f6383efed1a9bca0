package org.cairn.backends.sgd;

/** The way through the tree between an edge's ends: up from its first node to the top, and down to its second. */
final class TreePath {
    /** Without the top, whose parameter does not change the edge's error. The ascending ones come first. */
    final int[] places;

    int ascending;
    int length;
    private final int[] parents;

    TreePath(SpanningTree tree) {
        parents = tree.parents;
        places = new int[tree.size];
    }

    void follow(TreeEdge edge) {
        ascending = climb(edge.from(), edge.top(), 0);
        length = climb(edge.to(), edge.top(), ascending);
    }

    /** s of equation 28. */
    double sign(int step) {
        return step < ascending ? -1 : 1;
    }

    private int climb(int start, int top, int filled) {
        int step = filled;
        for (int place = start; place != top; place = parents[place]) {
            places[step++] = place;
        }
        return step;
    }
}
