package org.cairn.runtime.mapper.input;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Need;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.runtime.mapper.workers.RunContext;

/** Turns the readings of one recording, from any number of sensors, into scans that are not numbered yet. */
final class Normaliser {
    /** How many sweeps of a recording may wait for the odometry that follows them. */
    private static final int MOST_WAITING = 8;

    private static final int MOST_SCANNERS = 32;
    private static final int LASER_BEAMS = 30;
    private static final double LONGEST_SWEEP_METRES = 2;
    private static final int NOBODY = -1;

    private final RunContext runContext;
    private final Map<String, RangeCleaner> cleaners = new HashMap<>();

    private final PoseTrack odometry = new PoseTrack();
    private final PoseTrack pairedOdometry = new PoseTrack();
    private final PoseTrack compass = new PoseTrack();
    private final OdometryBridge bridge = new OdometryBridge();
    private final Queue<Reading.Ranges> waiting = new ArrayDeque<>();
    private Set<Need> offered = Set.of(Need.SCANS);
    private int odometrySensor = NOBODY;
    private int scans;
    private double latestStamp = Double.NaN;

    Normaliser(RunContext runContext) {
        this.runContext = runContext;
    }

    /** What the scans so far have offered to plug-ins. */
    synchronized Set<Need> offered() {
        return offered;
    }

    /**
     * Takes a reading, and adds to {@code ready} the scans that it completes.
     *
     * @param sensor numbers the sensors of the recording from 0
     * @param mayWait whether a sweep may be held back for the odometry that follows it
     */
    synchronized void accept(Reading reading, int sensor, boolean mayWait, List<Scan> ready) {
        if (reading instanceof Reading.Ranges ranges) {
            hold(ranges, sensor);
        } else if (reading instanceof Reading.Odometry sample && ownsOdometry(sensor)) {
            odometry.add(sample.stamp(), sample.pose());
        } else if (reading instanceof Reading.Compass sample) {
            compass.add(sample.stamp(), new Pose(0, 0, sample.heading()));
        } else if (reading instanceof Reading.Dropped dropped) {
            runContext.log().dropped(dropped.reason());
        }
        while (!waiting.isEmpty() && !(mayWait && gainsByWaiting(waiting.element()))) {
            complete(waiting.remove(), ready);
        }
    }

    /** Completes the sweeps that still wait, at the end of a source. */
    synchronized void flush(List<Scan> ready) {
        while (!waiting.isEmpty()) {
            complete(waiting.remove(), ready);
        }
    }

    private void hold(Reading.Ranges ranges, int sensor) {
        String scanner = ranges.sweep().finder().name();
        String name = sensor == 0 ? scanner : scanner + "#" + (sensor + 1);
        if (ranges.sweep().count() == 0) {
            runContext.log().dropped("no_beams");
        } else if (cleaners.size() >= MOST_SCANNERS && !cleaners.containsKey(name)) {
            runContext.log().dropped("too_many_scanners");
        } else {
            Sweep clean = cleaners.computeIfAbsent(name, RangeCleaner::new)
                    .clean(ranges.sweep(), runContext.options().maxRangeMetres());
            Pose paired = ranges.odometry() != null && ownsOdometry(sensor) ? ranges.odometry() : null;
            waiting.add(new Reading.Ranges(ranges.stamp(), clean, paired));
        }
    }

    /** Two sensors' odometry frames are unrelated, so the first that has any gives it for all. */
    private boolean ownsOdometry(int sensor) {
        odometrySensor = odometrySensor == NOBODY ? sensor : odometrySensor;
        return odometrySensor == sensor;
    }

    private boolean gainsByWaiting(Reading.Ranges ranges) {
        return waiting.size() <= MOST_WAITING
                && ranges.odometry() == null
                && odometry.lagsBehind(ranges.stamp() + ranges.sweep().finder().sweepSeconds());
    }

    private void complete(Reading.Ranges ranges, List<Scan> ready) {
        double time = ranges.stamp();
        if (ranges.odometry() != null) {
            pairedOdometry.add(time, ranges.odometry());
        }
        PoseTrack track = ranges.odometry() != null || odometry.at(time) == null ? pairedOdometry : odometry;
        Pose raw = ranges.odometry() != null ? ranges.odometry() : track.at(time);
        Pose heading = compass.at(time);
        odometry.sweepPassed();
        pairedOdometry.sweepPassed();
        compass.sweepPassed();

        double stamp = usable(ranges.stamp());
        int jumpsBefore = bridge.jumps();
        Pose pose = bridge.continuous(raw, stamp);
        if (bridge.jumps() > jumpsBefore && Integer.bitCount(bridge.jumps()) == 1) {
            runContext
                    .log()
                    .warn("odometry jumps at scan " + scans + " and is bridged (" + bridge.jumps() + " so far)");
        }
        if (pose == null && !hasValidRange(ranges.sweep())) {
            runContext.log().dropped("no_ranges_or_odometry");
            return;
        }
        Pose motion = pose == null || raw == null ? Pose.IDENTITY : sweepMotion(track, raw, time, ranges.sweep());
        Scan scan = new Scan(
                scans++, 0, stamp, ranges.sweep(), pose, heading == null ? Double.NaN : heading.theta(), motion);
        Beams beams = scan.sweep().finder().beams();
        offer(Need.LASER, beams.cone() == 0 && beams.count() >= LASER_BEAMS);
        offer(Need.ODOMETRY, pose != null);
        offer(Need.COMPASS, heading != null);
        ready.add(scan);
    }

    /** The scan's own stamp; its number while the source has given nothing but zeros. */
    private double usable(double stamp) {
        if (Double.isFinite(stamp) && (stamp != 0 || !Double.isNaN(latestStamp))) {
            latestStamp = stamp;
        }
        return Double.isNaN(latestStamp) ? scans : latestStamp;
    }

    private static Pose sweepMotion(PoseTrack track, Pose start, double time, Sweep sweep) {
        double seconds = sweep.finder().sweepSeconds();
        Pose end = seconds > 0 ? track.at(time + seconds) : null;
        return end == null || !(start.distanceTo(end) < LONGEST_SWEEP_METRES) ? Pose.IDENTITY : start.between(end);
    }

    private static boolean hasValidRange(Sweep sweep) {
        return IntStream.range(0, sweep.count()).anyMatch(beam -> !Float.isNaN(sweep.range(beam)));
    }

    private void offer(Need need, boolean present) {
        if (present && !offered.contains(need)) {
            offered = Stream.concat(offered.stream(), Stream.of(need)).collect(Collectors.toUnmodifiableSet());
        }
    }
}
