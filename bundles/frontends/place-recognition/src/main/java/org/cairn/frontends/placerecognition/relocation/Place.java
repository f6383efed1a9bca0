package org.cairn.frontends.placerecognition.relocation;

import java.util.Comparator;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.features.FeatureSet;

/**
 * What the robot saw over a few metres of its way, in the frame of the last scan.
 *
 * @param scans some of the scans on the way, in order
 * @param features merged from those scans
 * @param startMetres how far along the {@link Trail} it starts
 * @param endMetres and where it ends
 */
record Place(List<PosedScan> scans, FeatureSet features, double startMetres, double endMetres) {
    int recording() {
        return scans.get(0).scan().recording();
    }

    boolean isBlank() {
        return features.features().isEmpty();
    }

    int firstScan() {
        return scans.get(0).scan().index();
    }

    int lastScan() {
        return scans.get(scans.size() - 1).scan().index();
    }

    PosedScan nearestTo(Pose pose) {
        return scans.stream()
                .min(Comparator.comparingDouble(scan -> scan.pose().distanceTo(pose)))
                .orElseThrow();
    }

    /** Roughly how far a pose in the map's frame is from the way through this place. */
    double distanceTo(MapView view, Pose pose) {
        return Math.min(
                view.scanPose(lastScan()).distanceTo(pose),
                view.scanPose(scans.get(scans.size() / 2).scan().index()).distanceTo(pose));
    }
}
