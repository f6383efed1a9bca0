package org.cairn.lib.ros;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.text.Failures;
import org.jspecify.annotations.Nullable;

/**
 * Works out the transform that joins the robot's tree to the map. By REP 105 that is the estimated pose less what tf
 * says of the odometry, whichever odometry the mapper itself uses. A robot with none gets the pose of its tree's root.
 */
final class MapTransform {
    /** Drivers of wheels take this long to start; claiming the base before then could give it two parents. */
    private static final double ODOMETRY_WAIT_SECONDS = 10;

    private static final double SCAN_SILENCE_SECONDS = 3;
    /** How many scans the odometry may be behind. */
    private static final int LOOK_BACK_SCANS = 100;

    private final String mapFrame;
    private final Frames frames;
    private final OdometryHistory inTf = new OdometryHistory();
    private final OdometryHistory delivered = new OdometryHistory();

    /** The first scan of those that have been located without a break; negative while the robot is not. */
    private int locatedSince = -1;

    private boolean fixedInTf;
    private MapView view = MapView.EMPTY;
    private @Nullable Pose correction;
    private double firstScanStamp = Double.NaN;
    private double scanStamp;
    private double scanArrival;

    MapTransform(String mapFrame, Frames frames) {
        this.mapFrame = mapFrame;
        this.frames = frames;
    }

    void mapped(MapView latest, boolean located) {
        view = latest;
        int scan = latest.scanCount() - 1;
        locatedSince = !located ? -1 : locatedSince < 0 ? scan : Math.min(locatedSince, scan);
        correction = located ? correction : null;
    }

    /** Takes the base's pose in the odometry frame as tf gives it, under the odometry's own stamp. */
    void tracked(double stamp, Pose base, boolean isStatic, double now) {
        fixedInTf = isStatic;
        if (!isStatic && !inTf.add(stamp, base, now)) {
            correction = null;
        }
    }

    /** Takes what the mapper is given. */
    void delivered(Reading reading, double now) {
        if (reading instanceof Reading.Odometry sample) {
            boolean continues = delivered.add(sample.stamp(), sample.pose(), now);
            correction = continues || !inTf.isEmpty() ? correction : null;
        } else if (reading instanceof Reading.Ranges scan) {
            firstScanStamp = firstScanStamp <= scan.stamp() ? firstScanStamp : scan.stamp();
            scanStamp = scan.stamp();
            scanArrival = now;
        }
    }

    /**
     * What to publish now.
     *
     * @param tfShift seconds that put a stamp of tf's odometry on the scanner's clock
     * @param odometryExpected whether the robot has an Odometry topic, though it may have been silent so far
     */
    Broadcast at(double now, Translator translator, double tfShift, boolean odometryExpected) {
        Layout layout = translator.layout();
        if (view.scanCount() == 0 || Double.isNaN(firstScanStamp)) {
            return new Broadcast.Withheld("no scan has been mapped yet", false);
        }
        if (locatedSince < 0) {
            return new Broadcast.Withheld("the robot has not been found in the map", false);
        }
        if (now - scanArrival > SCAN_SILENCE_SECONDS) {
            return new Broadcast.Withheld("the scans have stopped", true);
        }
        if (!fixedInTf && !(inTf.isEmpty() && delivered.isEmpty())) {
            return inTf.isEmpty()
                    ? toOdometry(now, layout.odometryFrame(), delivered, 0, translator.odometryShift())
                    : toOdometry(now, layout.odometryFrame(), inTf, tfShift, 0);
        }
        if (!fixedInTf && odometryExpected) {
            return new Broadcast.Withheld("the robot has an Odometry topic, but has sent nothing on it", false);
        }
        if (!fixedInTf && scanStamp - firstScanStamp < ODOMETRY_WAIT_SECONDS) {
            return new Broadcast.Withheld("waiting 10 s for odometry", false);
        }
        List<String> ancestry = frames.ancestry(layout.baseFrame());
        String root = ancestry.get(ancestry.size() - 1);
        int latest = view.scanCount() - 1;
        Transform pose = Transform.of(view.scanPose(latest)
                .compose(frames.within(root, layout.baseFrame())
                        .orElseThrow()
                        .planar()
                        .inverse()));
        return new Broadcast.Known(new Message.Link(view.scan(latest).stamp(), mapFrame, root, pose), false);
    }

    /**
     * The history's stamps are on the scanner's clock after adding {@code shift}, and on tf's after taking {@code
     * lead}.
     */
    private Broadcast toOdometry(double now, String frame, OdometryHistory history, double shift, double lead) {
        double silent = history.secondsSilent(now);
        double behindScans = scanStamp - shift - history.latestStamp();
        if (Math.max(silent, behindScans / 2) > OdometryHistory.LONGEST_PAUSE_SECONDS) {
            return new Broadcast.Withheld("the odometry has stopped", true);
        }
        List<String> ancestry = frames.ancestry(frame);
        if (ancestry.size() > 1) {
            return new Broadcast.Withheld(
                    Failures.quote(frame) + " has the parent " + Failures.quote(ancestry.get(1)) + " already", true);
        }
        int first = Math.max(
                locatedSince,
                view.recordings().get(view.recordings().size() - 1).firstScan());
        for (int scan = view.scanCount() - 1; scan >= Math.max(first, view.scanCount() - LOOK_BACK_SCANS); scan--) {
            Optional<Pose> odometry = history.at(view.scan(scan).stamp() - shift);
            if (odometry.isPresent()) {
                correction = poseAtStamp(scan).compose(odometry.get().inverse());
                break;
            }
        }
        return correction == null
                ? new Broadcast.Withheld("no scan has been mapped since the odometry began", false)
                : new Broadcast.Known(
                        new Message.Link(
                                history.latestStamp() - lead + silent, mapFrame, frame, Transform.of(correction)),
                        true);
    }

    /**
     * A scan's pose and odometry are those of its true time, which the runtime may have found to differ from its stamp.
     */
    private Pose poseAtStamp(int index) {
        Scan scan = view.scan(index);
        Pose own = scan.odometry();
        Pose given = delivered.at(scan.stamp()).orElse(null);
        // The runtime takes jumps out of a scan's odometry, after which the two are in different frames.
        return own == null || given == null || !OdometryHistory.isNear(own, given, 0)
                ? view.scanPose(index)
                : view.scanPose(index).compose(own.between(given));
    }
}
