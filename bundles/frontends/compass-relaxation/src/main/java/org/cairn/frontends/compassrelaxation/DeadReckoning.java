package org.cairn.frontends.compassrelaxation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.OdometryNoise;
import org.jspecify.annotations.Nullable;

/** Turns odometry into steps, corrected by the compass and the sonar where the robot has them. */
final class DeadReckoning {
    /** With a compass only slip is left. */
    private static final OdometryNoise WITH_COMPASS = new OdometryNoise(0.02, 0.01, 0, 0);

    private static final Covariance UNMEASURED = Covariance.ofSigmas(0.08, 0.05, 0.08);
    /** How many scans are gone over again to find north in a map that others made. */
    private static final int NORTH_SCANS = 1000;

    private final boolean useCompass;
    private final boolean calibrate;
    private final OdometerScale odometer = new OdometerScale();
    private final Hindsight hindsight = new Hindsight();
    private @Nullable CompassSense compass;
    private Pose lastStep = Pose.IDENTITY;

    /** Whether the latest step's turn came from the compass sense, there being no laser to measure it. */
    private boolean steered;

    DeadReckoning(boolean useCompass, boolean calibrate) {
        this.calibrate = calibrate;
        this.useCompass = useCompass;
    }

    /** The filtered compass heading in the map's frame, if there is a compass. */
    OptionalDouble heading() {
        return compass == null ? OptionalDouble.empty() : OptionalDouble.of(compass.heading());
    }

    boolean steersByCompass() {
        return steered;
    }

    /** The step to a scan from the view's latest. Without odometry it is the last one again. */
    Offset step(MapView view, Scan scan, boolean sonar) {
        if (compass == null && useCompass && Double.isFinite(scan.compass())) {
            compass = findNorth(view, scan);
        }
        Optional<Pose> odometry = scan.odometrySince(view.scan(scan.index() - 1));
        Pose step = odometry.orElse(lastStep);
        steered = compass != null && sonar;
        if (compass != null && sonar) {
            double turn = compass.advance(step, false, scan.compass());
            if (calibrate) {
                odometer.advance(new Pose(step.x(), step.y(), turn), scan);
            }
            step = new Pose(odometer.scale() * step.x(), odometer.scale() * step.y(), turn);
        }
        Covariance error = (steered ? WITH_COMPASS : OdometryNoise.TYPICAL).of(step);
        return new Offset(step, odometry.isPresent() ? error : error.plus(UNMEASURED));
    }

    /** Takes what observation made of that step. */
    void stepped(Pose step, boolean matched, Scan scan) {
        lastStep = matched ? step : Pose.IDENTITY;
        if (compass != null && !steered) {
            compass.advance(step, matched, scan.compass());
        }
    }

    /** Notes that a place is being made here. */
    void placeAdded(int place, int from) {
        if (compass != null) {
            hindsight.add(place, from, compass.mark(), odometer.scale());
        }
    }

    /** Refits the compass, and returns whether it proposed to move places for that. */
    boolean revise(MapView view, Proposal.Builder proposal) {
        if (compass == null) {
            return false;
        }
        compass.refit();
        return calibrate && hindsight.revise(view, odometer.scale(), steered, proposal);
    }

    void turnFrame(double radians) {
        if (compass != null) {
            compass.turnFrame(radians);
        }
    }

    private CompassSense findNorth(MapView view, Scan scan) {
        int last = scan.index() - 1;
        int start = view.recordings().get(scan.recording()).firstScan();
        int first = Math.max(start, last - NORTH_SCANS);
        double turned = view.scanPose(last).theta() - view.scanPose(first).theta();
        CompassSense sense = new CompassSense(view.scanPose(first).theta(), scan.compass() - turned);
        for (int index = first + 1; index <= last; index++) {
            Pose mapped = view.scanPose(index - 1).between(view.scanPose(index));
            sense.advance(mapped, false, view.scan(index).compass());
        }
        sense.refit();
        if (last == start) {
            int place = view.placement(last).keyframe();
            hindsight.add(place, place, sense.mark(), 1);
        }
        return sense;
    }
}
