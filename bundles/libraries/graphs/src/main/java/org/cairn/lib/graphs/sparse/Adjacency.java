package org.cairn.lib.graphs.sparse;

import java.util.Arrays;

/** The distinct neighbours of vertex v are {@code neighbours[start[v]]} up to {@code start[v + 1]}. */
final class Adjacency {
    final int size;
    final int[] start;
    final int[] neighbours;

    /** Pairs with a negative or repeated end join nothing. */
    Adjacency(int size, int[] first, int[] second, int pairs) {
        this.size = size;
        start = new int[size + 1];
        for (int pair = 0; pair < pairs; pair++) {
            if (joins(first[pair], second[pair])) {
                start[first[pair]]++;
                start[second[pair]]++;
            }
        }
        for (int vertex = 0; vertex < size; vertex++) {
            start[vertex + 1] += start[vertex];
        }
        neighbours = new int[start[size]];
        for (int pair = pairs - 1; pair >= 0; pair--) {
            if (joins(first[pair], second[pair])) {
                neighbours[--start[first[pair]]] = second[pair];
                neighbours[--start[second[pair]]] = first[pair];
            }
        }
        dropRepeats();
    }

    static boolean joins(int first, int second) {
        return first >= 0 && second >= 0 && first != second;
    }

    private void dropRepeats() {
        int[] lastSeenFrom = new int[size];
        Arrays.fill(lastSeenFrom, -1);
        int kept = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            int from = start[vertex];
            start[vertex] = kept;
            for (int at = from; at < start[vertex + 1]; at++) {
                int neighbour = neighbours[at];
                if (lastSeenFrom[neighbour] != vertex) {
                    lastSeenFrom[neighbour] = vertex;
                    neighbours[kept++] = neighbour;
                }
            }
        }
        start[size] = kept;
    }
}
