package org.cairn.frontends.placerecognition.bayes;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;

/**
 * That the robot is at a place.
 *
 * @param pose the robot at its latest observation, from the place's scan
 * @param odds against its being at none of the places
 * @param sightings how many observations have borne it out
 * @param missed whether the latest observation is not among those
 */
record Hypothesis(Station place, Pose pose, double odds, int sightings, boolean missed) {
    Pose inMap(MapView view) {
        return view.scanPose(place.scan()).compose(pose);
    }
}
