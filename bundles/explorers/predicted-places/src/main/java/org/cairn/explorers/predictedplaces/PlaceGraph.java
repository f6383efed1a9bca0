package org.cairn.explorers.predictedplaces;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;

/** The explorer's topological map. */
final class PlaceGraph {
    private final Set<Place> places = new LinkedHashSet<>();

    /** The end of a shortest path, and the first place on it after the start. */
    record Route(Place end, Place first, double metres) {}

    void add(Place place) {
        places.add(place);
    }

    void delete(Place place) {
        places.remove(place);
        place.links.keySet().forEach(other -> other.links.remove(place));
    }

    /** Moves the places with the map. */
    void follow(MapView view) {
        places.forEach(place -> place.pose = place.anchor.in(view));
    }

    List<Place> within(double metres, Pose pose) {
        return places.stream()
                .filter(place -> place.pose.distanceTo(pose) < metres)
                .toList();
    }

    Optional<Place> nearestConfirmed(Pose pose) {
        return places.stream()
                .filter(place -> place.confirmed)
                .min(Comparator.comparingDouble(place -> place.pose.distanceTo(pose)));
    }

    long count(boolean confirmed) {
        return places.stream().filter(place -> place.confirmed == confirmed).count();
    }

    /** Dijkstra's search over some of the links, for the nearest route that is wanted. */
    static Optional<Route> search(Place start, Predicate<Link> usable, Predicate<Route> wanted) {
        Set<Place> done = new HashSet<>();
        Queue<Route> open = new PriorityQueue<>(Comparator.comparingDouble(Route::metres));
        open.add(new Route(start, start, 0));
        for (Route route = open.poll(); route != null; route = open.poll()) {
            Place end = route.end();
            if (!done.add(end)) {
                continue;
            }
            if (wanted.test(route)) {
                return Optional.of(route);
            }
            for (Map.Entry<Place, Link> link : end.links.entrySet()) {
                Place next = link.getKey();
                if (!link.getValue().isDeleted() && usable.test(link.getValue()) && !done.contains(next)) {
                    open.add(new Route(
                            next,
                            end.equals(start) ? next : route.first(),
                            route.metres() + end.pose.distanceTo(next.pose)));
                }
            }
        }
        return Optional.empty();
    }
}
