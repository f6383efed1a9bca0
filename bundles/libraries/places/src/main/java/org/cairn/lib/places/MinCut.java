package org.cairn.lib.places;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The cheapest set of edges whose loss parts two vertices of an undirected graph, by shortest augmenting paths. */
final class MinCut {
    private static final double EXHAUSTED = 1e-9;
    private static final int NONE = -1;
    private static final int START = -2;

    /** The vertices, numbered from 0. */
    private final Map<Integer, Integer> numbers = new HashMap<>();

    private int[] firstArc = new int[64];

    // An edge is two arcs, one each way, whose numbers differ in their last bit.
    private int[] head = new int[128];
    private int[] nextArc = new int[head.length];
    private double[] spare = new double[head.length];
    private int arcs;

    void connect(int a, int b, double cost) {
        int from = number(a);
        int to = number(b);
        addArc(from, to, cost);
        addArc(to, from, cost);
    }

    /** The cut's cost, or some value of at least {@code limit}. Call it once. */
    double cost(int source, int sink, double limit) {
        int end = number(sink);
        double total = 0;
        while (total < limit) {
            int[] arcInto = reach(number(source), end);
            if (arcInto[end] < 0) {
                break;
            }
            total += augment(arcInto, end);
        }
        return total;
    }

    /** After {@link #cost}, the vertices on the source's side of the cut. */
    Set<Integer> sideOf(int source) {
        int[] arcInto = reach(number(source), NONE);
        return numbers.entrySet().stream()
                .filter(vertex -> arcInto[vertex.getValue()] != NONE)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private double augment(int[] arcInto, int sink) {
        double flow = Double.POSITIVE_INFINITY;
        for (int arc = arcInto[sink]; arc != START; arc = arcInto[head[arc ^ 1]]) {
            flow = Math.min(flow, spare[arc]);
        }
        for (int arc = arcInto[sink]; arc != START; arc = arcInto[head[arc ^ 1]]) {
            spare[arc] -= flow;
            spare[arc ^ 1] += flow;
        }
        return flow;
    }

    /** For each vertex, the arc by which a breadth-first search came to it before the sink. */
    private int[] reach(int source, int sink) {
        int[] arcInto = new int[numbers.size()];
        Arrays.fill(arcInto, NONE);
        arcInto[source] = START;
        int[] queue = new int[arcInto.length];
        queue[0] = source;
        for (int at = 0, end = 1; at < end && queue[at] != sink; at++) {
            for (int arc = firstArc[queue[at]]; arc != NONE; arc = nextArc[arc]) {
                if (spare[arc] > EXHAUSTED && arcInto[head[arc]] == NONE) {
                    arcInto[head[arc]] = arc;
                    queue[end++] = head[arc];
                }
            }
        }
        return arcInto;
    }

    private int number(int vertex) {
        Integer known = numbers.get(vertex);
        if (known != null) {
            return known;
        }
        int number = numbers.size();
        numbers.put(vertex, number);
        firstArc = number < firstArc.length ? firstArc : Arrays.copyOf(firstArc, 2 * number);
        firstArc[number] = NONE;
        return number;
    }

    private void addArc(int from, int to, double capacity) {
        if (arcs == head.length) {
            head = Arrays.copyOf(head, 2 * arcs);
            nextArc = Arrays.copyOf(nextArc, 2 * arcs);
            spare = Arrays.copyOf(spare, 2 * arcs);
        }
        head[arcs] = to;
        spare[arcs] = capacity;
        nextArc[arcs] = firstArc[from];
        firstArc[from] = arcs++;
    }
}
