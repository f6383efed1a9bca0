package org.cairn.runtime.mapper.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cairn.api.map.MapView;

/** Earlier views of the latest recording, from which it can be tracked again. */
final class Checkpoints {
    private static final int SPACING_SCANS = 250;

    /** With their spacing, this bounds the pause of a robot that is driving. */
    private static final int MOST_RECENT = 4;

    private final boolean keepsFirst;
    private final List<MapView> views = new ArrayList<>();

    /** {@code keepsFirst} is for a run that has the time to go all the way back. */
    Checkpoints(boolean keepsFirst) {
        this.keepsFirst = keepsFirst;
    }

    /** Takes the view before each scan. */
    void offer(MapView view) {
        if (views.isEmpty() || view.scanCount() >= views.get(views.size() - 1).scanCount() + SPACING_SCANS) {
            views.add(view);
            int oldestRecent = keepsFirst ? 1 : 0;
            if (views.size() > oldestRecent + MOST_RECENT) {
                views.remove(oldestRecent);
            }
        }
    }

    /** Keeps what has just been done from being tracked away. */
    void clear() {
        views.clear();
    }

    /**
     * The latest view that lacks {@code firstScan}, or else the earliest there is, with the ids of {@code now} reserved.
     * It is given up with those after it.
     */
    Optional<MapView> rewind(MapView now, int firstScan) {
        int forgotten = now.scanCount() - 1;
        int earliest = views.isEmpty() ? forgotten : views.get(0).scanCount();
        while (forgotten >= earliest && now.scan(forgotten).beamCount() > 0) {
            forgotten--;
        }
        int lastForgotten = forgotten;
        // Going back past a join would put the robot in a frame of its own again.
        boolean joined = CurrentMap.isLocated(now);
        views.removeIf(view -> view.scanCount() <= lastForgotten || CurrentMap.isLocated(view) != joined);
        if (views.isEmpty()) {
            return Optional.empty();
        }
        int chosen = 0;
        while (chosen + 1 < views.size() && views.get(chosen + 1).scanCount() <= firstScan) {
            chosen++;
        }
        MapView view = views.get(chosen);
        views.subList(chosen, views.size()).clear();
        return Optional.of(
                view.toBuilder().reserve(now.nodeLimit(), now.constraintLimit()).build());
    }
}
