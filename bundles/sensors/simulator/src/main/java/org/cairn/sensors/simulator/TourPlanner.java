package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cairn.lib.planning.Clearance;
import org.cairn.lib.planning.Wavefront;

/** Plans a closed tour of a map: from its roomiest place always on to the nearest part not yet seen, and back. */
final class TourPlanner {
    private static final double LEAST_CLEARANCE_METRES = 0.3;

    private static final double GOAL_SPACING_METRES = 4;

    private final Clearance map;
    private final Wavefront wavefront;
    private final BitSet goals = new BitSet();

    private TourPlanner(Clearance map) {
        this.map = map;
        wavefront = new Wavefront(map, LEAST_CLEARANCE_METRES, cell -> true);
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
        for (int cell = 0; cell < map.width * map.height; cell++) {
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
        return cells.subList(0, cells.size() - 1).stream()
                .map(map::centre)
                .map(Point::of)
                .toList();
    }

    private boolean extendToNearestGoal(List<Integer> tour) {
        OptionalInt goal = wavefront.nearest(tour.get(tour.size() - 1), goals::get);
        goal.ifPresent(cell -> tour.addAll(wavefront.cornersTo(cell)));
        return goal.isPresent();
    }
}
