package org.cairn.localizers.multihypothesis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.places.Keypoints;
import org.cairn.lib.places.PlaceIndex;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Looks the trail up in the index that also closes loops. It needs a few metres of driving, but no straight piece of the
 * latest scan that the map has too. The index is filled while it is being used, since most robots are found without it.
 */
final class PlaceSearch {
    private static final int LEAST_KEYS = 4;
    /** A place is three by three of these, and there is one round each. */
    private static final double SQUARE_METRES = 4;

    private static final int PLACES_PER_SEARCH = 100;

    private final PointCloud walls;
    private final Map<Square, List<Integer>> squares = new LinkedHashMap<>();
    private final Deque<Square> unindexed = new ArrayDeque<>();
    private @Nullable PlaceIndex index;

    private record Square(int x, int y) {}

    PlaceSearch(PointCloud walls) {
        this.walls = walls;
    }

    /** Rough poses of the robot. */
    List<Pose> find(Trail trail) {
        if (trail.keys().size() < LEAST_KEYS) {
            return List.of();
        }
        List<Trail.Key> near = trail.keys().stream()
                .filter(key -> key.pose().distanceTo(trail.pose()) < 2 * SQUARE_METRES)
                .toList();
        PointCloud seen = PointCloud.joined(
                near.stream().map(key -> key.all().points()).toArray(PointCloud[]::new),
                near.stream().map(key -> trail.pose().between(key.pose())).toArray(Pose[]::new));
        return grownIndex().lookUp(new Keypoints(new Surface(seen)), place -> true).stream()
                .map(PlaceIndex.Candidate::pose)
                .toList();
    }

    private PlaceIndex grownIndex() {
        if (index == null) {
            index = new PlaceIndex();
            for (int wall = 0; wall < walls.size(); wall++) {
                squares.computeIfAbsent(
                                new Square(
                                        (int) (walls.x(wall) / SQUARE_METRES), (int) (walls.y(wall) / SQUARE_METRES)),
                                square -> new ArrayList<>())
                        .add(wall);
            }
            unindexed.addAll(squares.keySet());
        }
        for (int added = 0; added < PLACES_PER_SEARCH && !unindexed.isEmpty(); added++) {
            Square middle = unindexed.remove();
            int[] around = IntStream.range(0, 9)
                    .mapToObj(i ->
                            squares.getOrDefault(new Square(middle.x + i % 3 - 1, middle.y + i / 3 - 1), List.of()))
                    .flatMap(List::stream)
                    .mapToInt(Integer::intValue)
                    .toArray();
            index.add(unindexed.size(), new Keypoints(new Surface(walls.select(around))));
        }
        return index;
    }
}
