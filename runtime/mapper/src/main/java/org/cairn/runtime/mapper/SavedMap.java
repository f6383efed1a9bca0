package org.cairn.runtime.mapper;

import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;

/**
 * All that a map file holds.
 *
 * @param view the map
 * @param history what made it, oldest first
 * @param steps what was done to it, oldest first
 */
public record SavedMap(MapView view, List<Provenance> history, List<HistoryStep> steps) {
    public static final SavedMap EMPTY = new SavedMap(MapView.EMPTY, List.of());

    public SavedMap(MapView view, List<Provenance> history) {
        this(view, history, List.of());
    }

    /** A map that has only a floor plan, and the keyframe that stands for its frame. */
    public static SavedMap of(Grid plan) {
        Node frame = new Node(0, Node.Kind.KEYFRAME, Node.NO_SCAN, false);
        return new SavedMap(
                MapView.EMPTY.toBuilder()
                        .floorPlan(plan)
                        .put(frame, Pose.IDENTITY)
                        .build(),
                List.of());
    }

    public boolean isEmpty() {
        return view.scanCount() == 0 && view.floorPlan().isEmpty();
    }
}
