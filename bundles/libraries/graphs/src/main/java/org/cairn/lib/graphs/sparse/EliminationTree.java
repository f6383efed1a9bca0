package org.cairn.lib.graphs.sparse;

import java.util.Arrays;

/** The elimination tree of a graph, with columns renumbered so that every subtree is one run. */
final class EliminationTree {
    static final int ROOT = -1;

    final int[] vertexAt;
    final int[] columnOf;
    final int[] parent;

    EliminationTree(Adjacency graph, int[] order) {
        int size = graph.size;
        columnOf = new int[size];
        for (int column = 0; column < size; column++) {
            columnOf[order[column]] = column;
        }
        int[] unsorted = parents(graph, order, columnOf);
        int[] place = postorder(unsorted);
        vertexAt = new int[size];
        parent = new int[size];
        for (int column = 0; column < size; column++) {
            vertexAt[place[column]] = order[column];
            columnOf[order[column]] = place[column];
            parent[place[column]] = unsorted[column] == ROOT ? ROOT : place[unsorted[column]];
        }
    }

    /** A column and its ancestors, from the root down. */
    int[] pathTo(int column) {
        int depth = 0;
        for (int at = column; at != ROOT; at = parent[at]) {
            depth++;
        }
        int[] path = new int[depth];
        for (int at = column; at != ROOT; at = parent[at]) {
            path[--depth] = at;
        }
        return path;
    }

    private static int[] parents(Adjacency graph, int[] order, int[] columnOf) {
        int[] parent = new int[graph.size];
        int[] shortcut = new int[graph.size];
        for (int row = 0; row < graph.size; row++) {
            parent[row] = ROOT;
            shortcut[row] = row;
            for (int at = graph.start[order[row]]; at < graph.start[order[row] + 1]; at++) {
                int column = columnOf[graph.neighbours[at]];
                while (column < row) {
                    int above = shortcut[column];
                    shortcut[column] = row;
                    if (above == column) {
                        parent[column] = row;
                        break;
                    }
                    column = above;
                }
            }
        }
        return parent;
    }

    private static int[] postorder(int[] parent) {
        int[] subtree = new int[parent.length];
        Arrays.fill(subtree, 1);
        for (int column = 0; column < parent.length; column++) {
            if (parent[column] != ROOT) {
                subtree[parent[column]] += subtree[column];
            }
        }
        int[] place = new int[parent.length];
        int[] freeBelow = new int[parent.length];
        int freeForRoots = parent.length;
        for (int column = parent.length - 1; column >= 0; column--) {
            if (parent[column] == ROOT) {
                place[column] = freeForRoots - 1;
                freeForRoots -= subtree[column];
            } else {
                place[column] = freeBelow[parent[column]] - 1;
                freeBelow[parent[column]] -= subtree[column];
            }
            freeBelow[column] = place[column];
        }
        return place;
    }
}
