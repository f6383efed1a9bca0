package org.cairn.frontends.placerecognition.bayes;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.histograms.Signature;
import org.cairn.lib.histograms.Sonar;

/**
 * A point on the robot's path at which it looks around: an observation at first, and then a place.
 *
 * @param scan the index of the scan that it was reached at
 * @param odometer metres driven since the start of the recording
 * @param centre the middle of what was seen on the way here, from that scan
 * @param signature what was seen, from that centre
 */
record Station(int scan, int recording, double odometer, Pose centre, Signature signature) {
    static final double TRAIL_METRES = 4;

    /** Empty where the scans have no ranges. */
    static Optional<Station> at(MapView view, int scan, double odometer) {
        List<PosedScan> trail = Trail.around(view, scan, TRAIL_METRES, 0);
        if (trail.isEmpty()) {
            return Optional.empty();
        }
        // A laser looks ahead, so its trail has seen all around its end. A sonar ring has seen what is beside it.
        PosedScan middle = trail.get(trail.size() / 2);
        Pose centre = Sonar.took(middle.scan()) ? middle.pose() : Pose.IDENTITY;
        Signature signature = new Signature(Trail.seenFrom(centre, trail));
        return Optional.of(new Station(scan, view.scan(scan).recording(), odometer, centre, signature));
    }

    /** Whether the robot came here straight from another station, so that what it believed there still counts. */
    boolean follows(Station before) {
        return before.recording == recording && before.scan < scan && odometer - before.odometer < TRAIL_METRES;
    }

    int keyframe(MapView view) {
        return view.placement(scan).keyframe();
    }

    /** Where this station's scan stands from a place's, given how their signatures fit. */
    Pose seenFrom(Station place, Signature.Fit fit) {
        return place.centre.compose(fit.pose()).compose(centre.inverse());
    }
}
