package org.cairn.frontends.compassrelaxation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Placement;
import org.cairn.api.plugin.Match;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.histograms.Sonar;
import org.cairn.lib.scans.Gaussians;
import org.cairn.lib.scans.OdometryNoise;
import org.jspecify.annotations.Nullable;

/** Follows the robot's offset from its place: dead reckoning, by the compass where there is one, and observations. */
final class Tracker {
    /** With a compass only slip is left. */
    private static final OdometryNoise WITH_COMPASS = new OdometryNoise(0.03, 0.02, 0, 0);

    private static final double FILTERED_COMPASS_SIGMA = 0.015;
    private static final Covariance UNMEASURED = Covariance.ofSigmas(0.08, 0.05, 0.08);
    private static final Covariance JITTER = Covariance.ofSigmas(0.01, 0.01, 0.01);
    /** The 99.9% point of χ² with three degrees of freedom. */
    static final double GATE = 16.3;
    /** How many scans back the compass is compared with the map, when north has to be found. */
    private static final int NORTH_SCANS = 300;

    private final Observer observer;
    private final boolean useCompass;
    private @Nullable HeadingFilter compass;
    private Covariance covariance;
    private Pose lastStep = Pose.IDENTITY;
    private boolean observed;
    private boolean matched;

    Tracker(Observer observer, boolean useCompass, MapView view) {
        this.observer = observer;
        this.useCompass = useCompass;
        covariance = WITH_COMPASS.of(view.placement(view.scanCount() - 1).offset());
    }

    /** The filtered compass heading in the map's frame, if there is one. */
    OptionalDouble heading() {
        return compass == null ? OptionalDouble.empty() : OptionalDouble.of(compass.heading());
    }

    /** Whether the robot's heading comes from the compass alone, with no laser to measure it. */
    boolean steersByCompass() {
        return compass != null && !observer.hasLaser();
    }

    /** Whether the latest scan is fit to make or enter a place with. */
    boolean mayChangePlace() {
        return observed || !observer.hasLaser();
    }

    /** Whether the latest observation fitted. */
    boolean isMatched() {
        return matched;
    }

    void turnFrame(double radians) {
        if (compass != null) {
            compass.turnFrame(radians);
        }
    }

    /** Carries on from another offset, at a change of place. */
    void restartFrom(Offset offset) {
        covariance = offset.covariance();
    }

    /** The offset at this scan from the place of the one before. */
    Offset track(MapView view, Scan scan) {
        Placement last = view.placement(scan.index() - 1);
        if (compass == null && useCompass && Double.isFinite(scan.compass())) {
            compass = findNorth(view, scan);
        }
        Optional<Pose> odometry = scan.odometrySince(view.scan(scan.index() - 1));
        Pose step = odometry.orElse(lastStep);
        boolean byCompass = compass != null && Sonar.took(scan) && !observer.hasLaser();
        Covariance error = (byCompass ? WITH_COMPASS : OdometryNoise.TYPICAL).of(step);
        Offset offset = new Offset(last.offset(), covariance);
        if (compass != null && byCompass) {
            double before = compass.heading();
            compass.drive(step, scan.compass());
            step = new Pose(step.x(), step.y(), compass.heading() - before);
        }
        offset = offset.moved(step, odometry.isPresent() ? error : error.plus(UNMEASURED));
        observed = observer.advance(scan, step);
        if (observed) {
            offset = observe(view, last.keyframe(), headed(offset, view, last.keyframe()));
        }
        offset = headed(offset, view, last.keyframe());
        lastStep = last.offset().between(offset.pose());
        if (compass != null && !byCompass) {
            compass.follow(lastStep, scan.compass());
        }
        if (odometry.isEmpty() && !matched) {
            lastStep = Pose.IDENTITY;
        }
        covariance = offset.covariance();
        return offset;
    }

    /** An offset from a place, with the compass's heading if the robot steers by it. */
    Offset headed(Offset offset, MapView view, int place) {
        return compass != null && steersByCompass()
                ? offset.headed(compass.heading() - view.estimate(place).theta(), FILTERED_COMPASS_SIGMA)
                : offset;
    }

    private Offset observe(MapView view, int place, Offset reckoned) {
        Offset expected = observer.hasLaser() ? reckoned.moved(Pose.IDENTITY, JITTER) : reckoned;
        // A laser is believed over odometry that may have slipped; a sonar is not.
        Optional<Match> match = observer.observe(view, place, expected)
                .filter(found -> observer.hasLaser()
                        || Gaussians.chi2(
                                        expected.pose(),
                                        found.pose(),
                                        expected.covariance().plus(found.covariance()))
                                < GATE);
        matched = match.isPresent();
        return match.map(found -> expected.corrected(found.pose(), found.covariance()))
                .orElse(reckoned);
    }

    private static HeadingFilter findNorth(MapView view, Scan scan) {
        int last = scan.index() - 1;
        double heading = view.scanPose(last).theta();
        double cos = Math.cos(heading - scan.compass());
        double sin = Math.sin(heading - scan.compass());
        int first = Math.max(view.recordings().get(scan.recording()).firstScan(), last - NORTH_SCANS);
        for (int index = first; index <= last; index++) {
            double north = view.scanPose(index).theta() - view.scan(index).compass();
            if (Double.isFinite(north)) {
                cos += Math.cos(north);
                sin += Math.sin(north);
            }
        }
        return new HeadingFilter(heading, Math.atan2(sin, cos));
    }
}
