package org.cairn.lib.places;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/** The cheapest set of edges whose loss parts two vertices of an undirected graph, by shortest augmenting paths. */
final class MinCut {
    private static final double EXHAUSTED = 1e-9;

    /** By vertex and neighbour, what the edge between them can still carry that way. */
    private final Map<Integer, Map<Integer, Double>> spare = new HashMap<>();

    void connect(int a, int b, double cost) {
        from(a).merge(b, cost, Double::sum);
        from(b).merge(a, cost, Double::sum);
    }

    /** The cut's cost, or some value of at least {@code limit}. Call it once. */
    double cost(int source, int sink, double limit) {
        double total = 0;
        while (total < limit) {
            Map<Integer, Integer> previous = reach(source);
            List<Integer> path = new ArrayList<>(List.of(sink));
            for (Integer at = previous.get(sink); at != null && !at.equals(path.get(path.size() - 1)); ) {
                path.add(at);
                at = previous.get(at);
            }
            if (path.size() == 1) {
                break;
            }
            total += augment(path);
        }
        return total;
    }

    /** After {@link #cost}, the vertices on the source's side of the cut. */
    Set<Integer> sideOf(int source) {
        return reach(source).keySet();
    }

    /** The path runs from the sink back to the source. */
    private double augment(List<Integer> path) {
        double flow = Double.POSITIVE_INFINITY;
        for (int i = 1; i < path.size(); i++) {
            flow = Math.min(flow, from(path.get(i)).getOrDefault(path.get(i - 1), 0.0));
        }
        for (int i = 1; i < path.size(); i++) {
            from(path.get(i)).merge(path.get(i - 1), -flow, Double::sum);
            from(path.get(i - 1)).merge(path.get(i), flow, Double::sum);
        }
        return flow;
    }

    private Map<Integer, Integer> reach(int source) {
        Map<Integer, Integer> previous = new HashMap<>(Map.of(source, source));
        Queue<Integer> open = new ArrayDeque<>(List.of(source));
        while (!open.isEmpty()) {
            int at = open.remove();
            from(at).forEach((next, capacity) -> {
                if (capacity > EXHAUSTED && previous.putIfAbsent(next, at) == null) {
                    open.add(next);
                }
            });
        }
        return previous;
    }

    private Map<Integer, Double> from(int vertex) {
        return spare.computeIfAbsent(vertex, unused -> new HashMap<>());
    }
}
