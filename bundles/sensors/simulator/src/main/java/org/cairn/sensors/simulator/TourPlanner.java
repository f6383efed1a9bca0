package org.cairn.sensors.simulator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** Plans a closed tour of a map: from its roomiest place always on to the nearest part not yet seen, and back. */
final class TourPlanner {
    private static final double LEAST_CLEARANCE_METRES = 0.3;
    private static final double AMPLE_CLEARANCE_METRES = 0.6;
    private static final double GOAL_SPACING_METRES = 4;

    private final Clearance map;
    private final float[] cost;
    private final int[] previous;
    private final BitSet goals = new BitSet();

    private record Open(int cell, float cost) {}

    private TourPlanner(Clearance map) {
        this.map = map;
        cost = new float[map.width * map.height];
        previous = new int[cost.length];
    }

    /** Fewer than two corners if there is no room. */
    static List<Point> plan(Clearance map) {
        TourPlanner planner = new TourPlanner(map);
        planner.chooseGoals();
        return planner.goals.stream()
                .boxed()
                .max(Comparator.comparingDouble(map::at))
                .map(planner::tourFrom)
                .orElse(List.of());
    }

    /** The roomiest cell of each square of a lattice. */
    private void chooseGoals() {
        double spacing = Math.min(GOAL_SPACING_METRES / map.cellMetres, Math.max(map.width, map.height) / 3.0);
        Map<Integer, Integer> best = new HashMap<>();
        for (int cell = 0; cell < cost.length; cell++) {
            int row = cell / map.width;
            if (map.at(cell) >= LEAST_CLEARANCE_METRES) {
                int square = ((int) (row / spacing)) * map.width + (int) (cell % map.width / spacing);
                best.merge(square, cell, (a, b) -> map.at(b) > map.at(a) ? b : a);
            }
        }
        best.values().forEach(goals::set);
    }

    private List<Point> tourFrom(int start) {
        List<Integer> cells = new ArrayList<>(List.of(start));
        goals.clear(start);
        while (extendToNearestGoal(cells)) {
            goals.clear(cells.get(cells.size() - 1));
        }
        goals.set(start);
        extendToNearestGoal(cells);
        return cells.subList(0, cells.size() - 1).stream().map(map::centre).toList();
    }

    /** Dijkstra's search, with a cost that keeps to the middle of corridors. */
    private boolean extendToNearestGoal(List<Integer> tour) {
        int start = tour.get(tour.size() - 1);
        BitSet reached = new BitSet();
        PriorityQueue<Open> queue = new PriorityQueue<>(Comparator.comparingDouble(Open::cost));
        queue.add(new Open(start, 0));
        reached.set(start);
        cost[start] = 0;
        for (Open open = queue.poll(); open != null; open = queue.poll()) {
            if (goals.get(open.cell())) {
                addStraightened(tour, start, open.cell());
                return true;
            }
            for (int i = 0; i < 9 && open.cost() == cost[open.cell()]; i++) {
                int next = open.cell() + (i / 3 - 1) * map.width + i % 3 - 1;
                double clearance = map.at(next);
                float total = (float) (open.cost() + (i % 2 == 0 ? Math.sqrt(2) : 1) * (1 + 1 / clearance));
                if (clearance >= LEAST_CLEARANCE_METRES && (!reached.get(next) || total < cost[next])) {
                    reached.set(next);
                    cost[next] = total;
                    previous[next] = open.cell();
                    queue.add(new Open(next, total));
                }
            }
        }
        return false;
    }

    /** Keeps only the corners that a straight line with as much clearance cannot replace. */
    private void addStraightened(List<Integer> tour, int start, int goal) {
        Deque<Integer> corners = new ArrayDeque<>(List.of(goal));
        double tightest = AMPLE_CLEARANCE_METRES;
        for (int cell = goal; cell != start; cell = previous[cell]) {
            tightest = Math.min(tightest, Math.min(map.at(cell), map.at(previous[cell])));
            if (cell != corners.getFirst() && map.along(corners.getFirst(), previous[cell]) < tightest) {
                corners.addFirst(cell);
                tightest = AMPLE_CLEARANCE_METRES;
            }
        }
        tour.addAll(corners);
    }
}
