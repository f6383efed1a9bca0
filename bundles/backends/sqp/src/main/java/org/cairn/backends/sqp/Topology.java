package org.cairn.backends.sqp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.cairn.lib.graphs.Graph;

/**
 * A graph's loops, as a basis of short cycles: each link that closes one is joined with the shortest way back over
 * earlier links. Short cycles share few links, which keeps the loops' equations sparse. Fixed nodes count as one place,
 * so a path between two of them is a loop too.
 *
 * <p>A path is a list of steps: a link's number, or its complement where the link is walked backwards.
 */
final class Topology {
    private static final int GROUND = 0;
    private static final int NONE = Integer.MIN_VALUE;

    private final Graph graph;
    private final IntPredicate fixed;
    private final List<int[]> loops = new ArrayList<>();
    private int nodeCount;
    private int linkCount;
    // By place: the ground, and then one for each node.
    private int[] places = {};
    private int[] group = {GROUND};
    private int[] firstStep = {NONE};
    private int[] reachedBy = {NONE};
    private int[] seen = {0};
    private int[][] queues = new int[2][1];
    /** By link and direction: the next step out of the same place. */
    private int[] nextStep = {};

    private int search;

    Topology(Graph graph, IntPredicate fixed) {
        this.graph = graph;
        this.fixed = fixed;
    }

    /** Each begins with the link that closed it. */
    List<int[]> loops() {
        return loops;
    }

    static int link(int step) {
        return step < 0 ? ~step : step;
    }

    static int start(Graph graph, int step) {
        return step < 0 ? graph.to(~step) : graph.from(step);
    }

    /** Takes in the graph's new nodes and links. */
    void extend() {
        makeRoom();
        for (; nodeCount < graph.nodeCount(); nodeCount++) {
            places[nodeCount] = fixed.test(nodeCount) ? GROUND : nodeCount + 1;
            group[nodeCount + 1] = nodeCount + 1;
            firstStep[nodeCount + 1] = NONE;
        }
        for (; linkCount < graph.edgeCount(); linkCount++) {
            int from = origin(linkCount);
            int to = origin(~linkCount);
            if (groupOf(from) == groupOf(to)) {
                int[] back = path(graph.to(linkCount), graph.from(linkCount));
                int[] loop = new int[back.length + 1];
                loop[0] = linkCount;
                System.arraycopy(back, 0, loop, 1, back.length);
                loops.add(loop);
            }
            group[groupOf(to)] = groupOf(from);
            if (from != to) {
                leave(from, linkCount);
                leave(to, ~linkCount);
            }
        }
    }

    /** A short path between two connected nodes, searched for from both ends. */
    int[] path(int fromNode, int toNode) {
        int[] ends = {places[fromNode], places[toNode]};
        if (ends[0] == ends[1]) {
            return new int[0];
        }
        search += 2;
        int[] heads = {0, 0};
        int[] tails = {1, 1};
        for (int side = 0; side < 2; side++) {
            queues[side][0] = ends[side];
            seen[ends[side]] = search + side;
            reachedBy[ends[side]] = NONE;
        }
        while (heads[0] < tails[0] && heads[1] < tails[1]) {
            int side = tails[0] <= tails[1] ? 0 : 1;
            int place = queues[side][heads[side]++];
            for (int step = firstStep[place]; step != NONE; step = nextStep[slot(step)]) {
                int other = origin(~step);
                if (seen[other] == search + 1 - side) {
                    return through(side == 0 ? step : ~step);
                }
                if (seen[other] != search + side) {
                    seen[other] = search + side;
                    reachedBy[other] = step;
                    queues[side][tails[side]++] = other;
                }
            }
        }
        throw new IllegalArgumentException("Nodes " + fromNode + " and " + toNode + " are not connected");
    }

    /** The path through the step at which the two searches met. */
    private int[] through(int meeting) {
        int before = depth(origin(meeting));
        int[] steps = new int[before + 1 + depth(origin(~meeting))];
        steps[before] = meeting;
        for (int i = before - 1; i >= 0; i--) {
            steps[i] = reachedBy[origin(steps[i + 1])];
        }
        for (int i = before + 1; i < steps.length; i++) {
            steps[i] = ~reachedBy[origin(~steps[i - 1])];
        }
        return steps;
    }

    private int depth(int place) {
        int depth = 0;
        for (int at = place; reachedBy[at] != NONE; at = origin(reachedBy[at])) {
            depth++;
        }
        return depth;
    }

    private int origin(int step) {
        return places[start(graph, step)];
    }

    private void leave(int place, int step) {
        nextStep[slot(step)] = firstStep[place];
        firstStep[place] = step;
    }

    private static int slot(int step) {
        return 2 * link(step) + (step < 0 ? 1 : 0);
    }

    private int groupOf(int place) {
        int at = place;
        while (group[at] != at) {
            group[at] = group[group[at]];
            at = group[at];
        }
        return at;
    }

    private void makeRoom() {
        if (group.length <= graph.nodeCount()) {
            int room = Math.max(graph.nodeCount() + 1, 2 * group.length);
            places = Arrays.copyOf(places, room);
            group = Arrays.copyOf(group, room);
            firstStep = Arrays.copyOf(firstStep, room);
            reachedBy = new int[room];
            seen = new int[room];
            queues = new int[2][room];
        }
        if (nextStep.length < 2 * graph.edgeCount()) {
            nextStep = Arrays.copyOf(nextStep, Math.max(2 * graph.edgeCount(), 2 * nextStep.length));
        }
    }
}
