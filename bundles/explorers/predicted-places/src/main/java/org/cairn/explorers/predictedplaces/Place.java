package org.cairn.explorers.predictedplaces;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.lib.planning.Anchor;

/** A spot that the robot has visited, or that is presumed to exist. */
final class Place {
    final Anchor anchor;
    final boolean confirmed;
    final Map<Place, Link> links = new LinkedHashMap<>();

    /** Where the map had it when last asked. */
    Pose pose;

    Place(MapView view, Anchor anchor, boolean confirmed) {
        this.anchor = anchor;
        this.confirmed = confirmed;
        pose = anchor.in(view);
    }

    /** The link to another place, which is inferred if there was none. */
    Link linkTo(Place other) {
        Link link = links.computeIfAbsent(other, unused -> new Link());
        other.links.put(this, link);
        return link;
    }
}
