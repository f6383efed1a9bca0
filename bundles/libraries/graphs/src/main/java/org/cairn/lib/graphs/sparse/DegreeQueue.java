package org.cairn.lib.graphs.sparse;

/**
 * Vertices by degree, with constant-time removal. Ties leave in order of arrival, so a chain is thinned
 * evenly and its elimination tree stays shallow, which keeps marginals cheap and threads busy.
 */
final class DegreeQueue {
    private final int vertices;
    // One ring for each degree; the ring's sentinel is the entry vertices + degree.
    private final int[] next;
    private final int[] previous;
    private int lowest;

    DegreeQueue(int vertices) {
        this.vertices = vertices;
        next = new int[2 * vertices + 1];
        previous = new int[2 * vertices + 1];
        for (int sentinel = vertices; sentinel < next.length; sentinel++) {
            next[sentinel] = sentinel;
            previous[sentinel] = sentinel;
        }
    }

    void add(int vertex, int degree) {
        int sentinel = vertices + degree;
        int last = previous[sentinel];
        next[last] = vertex;
        previous[vertex] = last;
        next[vertex] = sentinel;
        previous[sentinel] = vertex;
        lowest = Math.min(lowest, degree);
    }

    void remove(int vertex) {
        next[previous[vertex]] = next[vertex];
        previous[next[vertex]] = previous[vertex];
    }

    int poll() {
        while (next[vertices + lowest] >= vertices) {
            lowest++;
        }
        int vertex = next[vertices + lowest];
        remove(vertex);
        return vertex;
    }
}
