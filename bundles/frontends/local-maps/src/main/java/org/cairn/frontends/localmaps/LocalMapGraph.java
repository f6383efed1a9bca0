package org.cairn.frontends.localmaps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The local maps that can still be fused or revisited, and which of them adjoin each other. */
final class LocalMapGraph {
    /** A map that is forgotten leaves its links behind, and loops into it stay as they are proposed. */
    private static final int MOST_MAPS = 512;

    private static final long MOST_BYTES = 64 << 20;

    private final Set<LocalMap> maps = new LinkedHashSet<>();
    private final Map<Integer, List<LocalMap>> byKeyframe = new HashMap<>();

    /** Files a map, or files it again with the keyframes that it has gained. */
    void put(LocalMap map) {
        remove(map);
        maps.add(map);
        for (int keyframe : map.keyframes.keySet()) {
            byKeyframe.computeIfAbsent(keyframe, id -> new ArrayList<>(2)).add(map);
        }
        while (maps.size() > MOST_MAPS || bytes() > MOST_BYTES) {
            remove(maps.iterator().next());
        }
    }

    void remove(LocalMap map) {
        maps.remove(map);
        for (int keyframe : map.keyframes.keySet()) {
            byKeyframe.computeIfPresent(keyframe, (id, holders) -> {
                holders.remove(map);
                return holders.isEmpty() ? null : holders;
            });
        }
    }

    private long bytes() {
        return maps.stream().mapToLong(map -> map.filter.bytes()).sum();
    }

    /** One map, or two for a keyframe on a border, or none for one that another front-end made. */
    List<LocalMap> holding(int keyframe) {
        return List.copyOf(byKeyframe.getOrDefault(keyframe, List.of()));
    }

    Optional<LocalMap> holdingBoth(int one, int other) {
        return holding(one).stream()
                .filter(map -> map.keyframes.containsKey(other))
                .findFirst();
    }

    /** The other maps that are at most so many borders away, the nearest first. */
    Set<LocalMap> around(LocalMap centre, int borders) {
        Set<LocalMap> found = new LinkedHashSet<>(List.of(centre));
        for (int step = 0; step < borders; step++) {
            for (LocalMap map : List.copyOf(found)) {
                map.keyframes.keySet().forEach(keyframe -> found.addAll(holding(keyframe)));
            }
        }
        found.remove(centre);
        return found;
    }
}
