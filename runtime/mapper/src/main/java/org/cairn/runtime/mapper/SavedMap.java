package org.cairn.runtime.mapper;

import java.util.List;
import org.cairn.api.map.MapView;

/**
 * All that a map file holds.
 *
 * @param view the map
 * @param history what made it, oldest first
 */
public record SavedMap(MapView view, List<Provenance> history) {
    public static final SavedMap EMPTY = new SavedMap(MapView.EMPTY, List.of());
}
