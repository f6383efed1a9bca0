package org.cairn.lib.planning;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;

/** A spot as seen from a scan, so that it moves with the map when a loop is closed. */
public record Anchor(int scan, Pose offset) {
    /** A spot near the view's latest scan. */
    public static Anchor at(MapView view, Pose spot) {
        int latest = view.scanCount() - 1;
        return new Anchor(latest, view.scanPose(latest).between(spot));
    }

    public Pose in(MapView view) {
        return view.scanPose(scan).compose(offset);
    }
}
