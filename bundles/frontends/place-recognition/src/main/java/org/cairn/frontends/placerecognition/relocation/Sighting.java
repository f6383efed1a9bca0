package org.cairn.frontends.placerecognition.relocation;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Placement;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.features.Alignment;

/**
 * A verified match of the robot's surroundings with a known place.
 *
 * @param place the known place
 * @param scan the scan at which the robot's own place ends
 * @param alignment that scan's pose in the known place
 * @param witness the known place's scan that is nearest to it
 */
record Sighting(Place place, int scan, Alignment alignment, PosedScan witness) {
    /** The places' own scans are posed no better than this. */
    private static final Covariance DRIFT = Covariance.ofSigmas(0.015, 0.015, 0.003);

    private static final double SAME_METRES = 0.5;
    private static final double SAME_RADIANS = 0.08;

    static Sighting of(Place place, int scan, Alignment alignment) {
        return new Sighting(place, scan, alignment, place.nearestTo(alignment.pose()));
    }

    /** How far the robot is from the way that it took through the known place. */
    double metresOffTrail() {
        return witness.pose().distanceTo(alignment.pose());
    }

    /** The known place's keyframe that is nearest to the robot. */
    int keyframe(MapView view) {
        return view.placement(witness.scan().index()).keyframe();
    }

    /** Where this puts a nearby scan of the robot's own recording, in the frame of the known place's estimates. */
    Pose implied(MapView view, int nearbyScan) {
        return view.scanPose(witness.scan().index())
                .compose(witness.pose().between(alignment.pose()))
                .compose(view.scanPose(scan).between(view.scanPose(nearbyScan)));
    }

    /** Where this puts the robot, seen from where the map has it. */
    Pose correction(MapView view) {
        return view.scanPose(scan).between(implied(view, scan));
    }

    /** Whether both put the robot in one spot. */
    boolean agreesWith(MapView view, Sighting other) {
        Pose gap = implied(view, scan).between(other.implied(view, scan));
        return gap.length() < SAME_METRES && Math.abs(gap.theta()) < SAME_RADIANS;
    }

    /** The loop from {@link #keyframe} to the robot's keyframe. */
    RelativePose loop(MapView view, int to) {
        Placement placement = view.placement(witness.scan().index());
        Pose pose = placement
                .offset()
                .compose(witness.pose().between(alignment.pose()))
                .compose(view.scanPose(scan).between(view.estimate(to)));
        return new RelativePose(
                placement.keyframe(),
                to,
                pose,
                alignment.covariance().plus(DRIFT).toInformation());
    }
}
