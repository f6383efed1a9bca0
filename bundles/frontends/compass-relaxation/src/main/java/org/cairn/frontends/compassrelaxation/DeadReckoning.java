package org.cairn.frontends.compassrelaxation;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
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
    private @Nullable CompassSense compass;
    private Hindsight hindsight = new Hindsight(0);

    /** The compass sense's pose when the robot last changed place. */
    private Supplier<Pose> legStart = () -> Pose.IDENTITY;

    private double frameTurn;
    private Pose lastStep = Pose.IDENTITY;

    /** Whether the latest step came from the compass sense, there being no laser to measure it. */
    private boolean steered;

    DeadReckoning(boolean useCompass, boolean calibrate) {
        this.calibrate = calibrate;
        this.useCompass = useCompass;
    }

    /** The filtered compass heading in the map's frame, if there is a compass. */
    OptionalDouble heading() {
        return compass == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(Pose.wrap(compass.pose().theta() + hindsight.north() + frameTurn));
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
            // Only what changes within this leg belongs to the step. The rest is for hindsight.
            Pose before = legStart.get().between(compass.pose());
            compass.advance(step, false, scan.compass());
            if (calibrate) {
                compass.listen(step, scan);
            }
            step = before.between(legStart.get().between(compass.pose()));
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

    /** Notes that the robot has come from one place to another. */
    void arrived(int from, int to, boolean newPlace, boolean newLink) {
        if (compass != null) {
            Supplier<Pose> here = compass.mark();
            if (newLink) {
                hindsight.add(from, to, newPlace, legStart, here);
            }
            legStart = here;
        }
    }

    /** Returns whether it proposed to move places for what the compass sense has learnt since they were made. */
    boolean revise(MapView view, Proposal.Builder proposal) {
        return calibrate && hindsight.revise(view, frameTurn, steered, proposal);
    }

    /** Follows the map when someone turns it. */
    void turnFrame(double radians) {
        frameTurn += compass == null ? 0 : radians;
    }

    private CompassSense findNorth(MapView view, Scan scan) {
        int last = scan.index() - 1;
        int start = view.recordings().get(scan.recording()).firstScan();
        int first = Math.max(start, last - NORTH_SCANS);
        double turned = view.scanPose(last).theta() - view.scanPose(first).theta();
        CompassSense sense = new CompassSense(scan.compass() - turned);
        double cos = 0;
        double sin = 0;
        for (int index = first; index <= last; index++) {
            Pose mapped = view.scanPose(Math.max(first, index - 1)).between(view.scanPose(index));
            sense.advance(mapped, false, view.scan(index).compass());
            if (index == last || Double.isFinite(view.scan(index).compass())) {
                cos += Math.cos(view.scanPose(index).theta() - sense.pose().theta());
                sin += Math.sin(view.scanPose(index).theta() - sense.pose().theta());
            }
        }
        hindsight = new Hindsight(Math.atan2(sin, cos));
        legStart = sense.mark();
        if (last == start) {
            int place = view.placement(last).keyframe();
            hindsight.add(place, place, true, legStart, legStart);
        }
        return sense;
    }
}
