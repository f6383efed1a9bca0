package org.cairn.runtime.mapper.graph;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;

/** Covariances composed along the shortest paths from one keyframe. It explores only as far as it is asked. */
public final class PathUncertainty {
    /** So that a path of many turns on the spot is not free. */
    private static final double METRES_PER_LINK = 0.1;

    private final MapView view;
    private final int source;
    private final Map<Integer, Covariance> settled = new HashMap<>();
    private final PriorityQueue<Route> frontier = new PriorityQueue<>(Comparator.comparingDouble(Route::metres));

    private record Route(int node, double metres, Covariance covariance) {}

    public PathUncertainty(MapView view, int source) {
        this.view = view;
        this.source = source;
        frontier.add(new Route(source, 0, Covariance.ZERO));
    }

    public boolean startsAt(MapView otherView, int node) {
        return otherView.equals(view) && node == source;
    }

    /** Empty if no path leads there. */
    public Optional<Covariance> to(int target) {
        while (!settled.containsKey(target) && !frontier.isEmpty()) {
            Route route = frontier.remove();
            if (settled.putIfAbsent(route.node(), route.covariance()) == null) {
                Links.at(view, route.node()).forEach(constraint -> extend(route, constraint.measurement()));
            }
        }
        return Optional.ofNullable(settled.get(target));
    }

    private void extend(Route route, Measurement measurement) {
        for (int next : measurement.nodes()) {
            if (!settled.containsKey(next)) {
                Step.along(measurement, route.node(), next)
                        .ifPresent(step -> frontier.add(new Route(
                                next,
                                route.metres() + METRES_PER_LINK + step.pose().length(),
                                route.covariance().carriedBy(step.pose()).plus(step.covariance()))));
            }
        }
    }
}
