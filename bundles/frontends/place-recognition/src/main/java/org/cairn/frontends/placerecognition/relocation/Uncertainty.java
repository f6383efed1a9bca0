package org.cairn.frontends.placerecognition.relocation;

import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.MapView;

/** What {@link org.cairn.api.plugin.Context#uncertainty} answers. */
@FunctionalInterface
interface Uncertainty {
    Optional<Covariance> between(MapView view, int from, int to);
}
