package org.cairn.lib.graphs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cairn.lib.graphs.Graph.Coupling;

/** Cuts parts out of a growing graph, each at a cost that follows the part's size. */
public final class Subgraphs {
    private final Graph whole;
    /** Each coupling under both of its edges. */
    private final Map<Integer, List<Coupling>> couplingsOf = new HashMap<>();

    private int couplingsSeen;
    /** One more than a node's number in the part being cut, or 0. */
    private int[] numbers = {};

    private int[] members = new int[64];

    /**
     * A part of a graph.
     *
     * @param graph first the chosen nodes, then their neighbours, which are fixed; and every edge at a chosen node
     * @param nodes the chosen nodes' numbers in the whole graph
     */
    public record Part(Graph graph, int[] nodes) {}

    public Subgraphs(Graph whole) {
        this.whole = whole;
    }

    /** The seeds and up to {@code extra} further nodes, the fewest edges away from them. */
    public Part around(int[] seeds, int extra) {
        follow();
        Graph part = new Graph(2 * (seeds.length + extra), 3 * (seeds.length + extra));
        for (int seed : seeds) {
            number(part, seed, 0);
        }
        int wanted = part.nodeCount() + extra;
        Map<Integer, Integer> coupledCopies = new HashMap<>();
        int chosen = 0;
        for (; chosen < Math.min(wanted, part.nodeCount()); chosen++) {
            int node = members[chosen];
            for (int edge = whole.firstEdgeAt(node); edge != Graph.NO_EDGE; edge = whole.nextEdgeAt(node, edge)) {
                int other = whole.opposite(node, edge);
                if (!couplingsOf.isEmpty() && couplingsOf.containsKey(edge)) {
                    copyCoupled(part, edge, wanted, coupledCopies);
                } else if (other == Graph.WORLD || numbers[other] == 0 || numbers[other] > chosen) {
                    copy(part, edge, wanted);
                }
            }
        }
        for (int member = 0; member < part.nodeCount(); member++) {
            numbers[members[member]] = 0;
        }
        return new Part(part, Arrays.copyOf(members, chosen));
    }

    /** Writes a part's estimates back to the whole graph. */
    public void adopt(Part part) {
        for (int member = 0; member < part.nodes.length; member++) {
            System.arraycopy(part.graph.poses(), 3 * member, whole.poses(), 3 * part.nodes[member], 3);
        }
    }

    private void follow() {
        if (numbers.length < whole.nodeCount()) {
            numbers = new int[2 * whole.nodeCount()];
        }
        for (; couplingsSeen < whole.couplings().size(); couplingsSeen++) {
            Coupling coupling = whole.couplings().get(couplingsSeen);
            couplingsOf
                    .computeIfAbsent(coupling.first(), edge -> new ArrayList<>())
                    .add(coupling);
            couplingsOf
                    .computeIfAbsent(coupling.second(), edge -> new ArrayList<>())
                    .add(coupling);
        }
    }

    private int copy(Graph part, int edge, int wanted) {
        int from = whole.from(edge) == Graph.WORLD ? Graph.WORLD : reach(part, whole.from(edge), wanted);
        return part.copyEdge(whole, edge, from, reach(part, whole.to(edge), wanted), 1);
    }

    /** Correlated edges have no cost of their own, so they come all together. */
    private void copyCoupled(Graph part, int edge, int wanted, Map<Integer, Integer> copies) {
        if (copies.containsKey(edge)) {
            return;
        }
        copies.put(edge, copy(part, edge, wanted));
        for (Coupling coupling : couplingsOf.getOrDefault(edge, List.of())) {
            copyCoupled(part, coupling.first(), wanted, copies);
            copyCoupled(part, coupling.second(), wanted, copies);
            if (coupling.first() == edge) {
                int second = copies.getOrDefault(coupling.second(), Graph.NO_EDGE);
                part.addCoupling(
                        new Coupling(copies.getOrDefault(edge, Graph.NO_EDGE), second, coupling.information()));
            }
        }
    }

    private int reach(Graph part, int node, int wanted) {
        return number(part, node, part.nodeCount() < wanted ? 0 : Graph.POSE);
    }

    private int number(Graph part, int node, int fixed) {
        if (numbers[node] == 0) {
            if (part.nodeCount() == members.length) {
                members = Arrays.copyOf(members, 2 * members.length);
            }
            members[part.nodeCount()] = node;
            double[] poses = whole.poses();
            int held = fixed | whole.held(node);
            numbers[node] = 1
                    + part.addNode(
                            poses[3 * node], poses[3 * node + 1], poses[3 * node + 2], whole.isPoint(node), held);
        }
        return numbers[node] - 1;
    }
}
