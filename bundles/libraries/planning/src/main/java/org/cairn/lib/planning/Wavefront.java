package org.cairn.lib.planning;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;

/** Dijkstra's search over a grid, with a cost that keeps to the middle of corridors. Not thread-safe. */
public final class Wavefront {
    private static final double AMPLE_CLEARANCE_METRES = 0.6;

    private final Clearance map;
    private final double leastClearance;
    private final IntPredicate allowed;
    private final float[] cost;
    private final int[] previous;
    private int start;

    private record Open(int cell, float cost) {}

    /** Ways keep this far from obstacles, and to the allowed cells. From a tighter start they lead outwards. */
    public Wavefront(Clearance map, double leastClearance, IntPredicate allowed) {
        this.map = map;
        this.leastClearance = leastClearance;
        this.allowed = allowed;
        cost = new float[map.width * map.height];
        previous = new int[cost.length];
    }

    /** The goal that is cheapest to reach. Cells are offered to {@code isGoal} in that order. */
    public OptionalInt nearest(int from, IntPredicate isGoal) {
        start = from;
        BitSet reached = new BitSet(cost.length);
        PriorityQueue<Open> queue = new PriorityQueue<>((a, b) -> Float.compare(a.cost(), b.cost()));
        queue.add(new Open(start, 0));
        reached.set(start);
        cost[start] = 0;
        for (Open open = queue.poll(); open != null; open = queue.poll()) {
            if (open.cost() != cost[open.cell()]) {
                continue;
            }
            if (isGoal.test(open.cell())) {
                return OptionalInt.of(open.cell());
            }
            for (int i = 0; i < 9; i++) {
                int next = open.cell() + (i / 3 - 1) * map.width + i % 3 - 1;
                double clearance = map.at(next);
                float total = (float) (open.cost() + (i % 2 == 0 ? Math.sqrt(2) : 1) * (1 + 1 / clearance));
                boolean passable = clearance >= leastClearance || clearance > Math.max(0, map.at(open.cell()));
                if (passable && (!reached.get(next) || total < cost[next]) && allowed.test(next)) {
                    reached.set(next);
                    cost[next] = total;
                    previous[next] = open.cell();
                    queue.add(new Open(next, total));
                }
            }
        }
        return OptionalInt.empty();
    }

    /** The length of the way to a cell that the latest search has offered. */
    public double metresTo(int goal) {
        double cells = 0;
        for (int cell = goal; cell != start; cell = previous[cell]) {
            int step = Math.abs(cell - previous[cell]);
            cells += step == 1 || step == map.width ? 1 : Math.sqrt(2);
        }
        return cells * map.cellMetres;
    }

    /** That way's corners after the start: those that a straight line with as much clearance cannot replace. */
    public List<Integer> cornersTo(int goal) {
        Deque<Integer> corners = new ArrayDeque<>(List.of(goal));
        double tightest = AMPLE_CLEARANCE_METRES;
        for (int cell = goal; cell != start; cell = previous[cell]) {
            tightest = Math.min(tightest, Math.min(map.at(cell), map.at(previous[cell])));
            if (cell != corners.getFirst() && map.along(corners.getFirst(), previous[cell]) < tightest) {
                corners.addFirst(cell);
                tightest = AMPLE_CLEARANCE_METRES;
            }
        }
        return List.copyOf(corners);
    }
}
