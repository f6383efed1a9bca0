package org.cairn.filters.timing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Correction;
import org.cairn.api.plugin.Filter;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.filters.Scans;
import org.jspecify.annotations.Nullable;

/** Gives one scanner's scans their true beam times, the odometry of that time, and the motion during each sweep. */
final class TimingFilter implements Filter {

    /** Odometry's motion during a sweep is kept if the scans put it this near. */
    private static final double AGREEING_METRES = 0.05;

    private static final double AGREEING_SIGMAS = 2;

    private final TimingVerdict verdict;
    private final ScanPeriod period = new ScanPeriod();

    private final TurnMeter turns;

    private @Nullable Scan latest;
    private @Nullable RangeFinder finder;
    private int stampsSeen = -1;

    TimingFilter(TimingVerdict verdict) {
        this.verdict = verdict;
        turns = new TurnMeter(verdict, period);
    }

    @Override
    public Scan correct(MapView view, Scan scan) {
        Scan previous = Scans.neighbour(view, scan, -1);
        follow(view, scan, previous);
        Timing timing = timingOf(scan);
        double ratio = timing.sweepSeconds() / period.seconds();
        Scan earlier = previous == null ? null : Scans.neighbour(view, previous, -1);
        Pose step = previous == null || earlier == null
                ? Pose.IDENTITY
                : Scans.middle(view, earlier).between(Scans.middle(view, previous));
        Pose odometryStep = previous == null
                ? null
                : scan.odometrySince(view.rawScan(previous.index())).orElse(null);
        double odometryTurn = odometryStep == null ? Double.NaN : odometryStep.theta();

        SweepOdometry.Measurement measured =
                turns.add(scan, timing, step, odometryTurn, rawTurn(view, earlier, previous));

        Pose motion = Sweeps.centred(step, Math.abs(ratio));
        Pose claimed = odometryMotion(view, scan, timing);
        if (claimed != null && claimed.distanceTo(motion) < AGREEING_METRES) {
            motion = claimed;
        }
        if (measured != null && timing.isSlow()) {
            double turn = Math.signum(ratio) * measured.sweepTurn();
            boolean agrees = claimed != null && Math.abs(claimed.theta() - turn) < AGREEING_SIGMAS * measured.sigma();
            motion = new Pose(motion.x(), motion.y(), claimed != null && agrees ? claimed.theta() : turn);
        }
        double startScans = timing.startSeconds() / period.seconds();
        Pose odometry = startScans > 0 && odometryStep != null
                ? ahead(scan, odometryStep, startScans)
                : ShiftedOdometry.at(view, scan, startScans);
        return timed(scan, timing, odometry, motion);
    }

    /** The motion between the neighbours' middles is steadier than the sweep's own, but late at a sudden change. */
    @Override
    public Scan revise(MapView view, Scan scan) {
        Timing timing = timingOf(scan);
        if (timing.equals(Timing.stated(scan)) && timing.sweepSeconds() == 0) {
            return scan;
        }
        Scan tracked = view.scan(scan.index());
        Scan before = Scans.neighbour(view, tracked, -1);
        Scan after = Scans.neighbour(view, tracked, 1);
        double scans = Math.max(1, (before == null ? 0 : 1) + (after == null ? 0 : 1));
        Pose between = Scans.middle(view, before == null ? tracked : before)
                .between(Scans.middle(view, after == null ? tracked : after));
        Pose motion = Sweeps.centred(between, Math.abs(timing.sweepSeconds()) / period.seconds() / scans);
        if (Math.abs(Timing.stated(tracked).sweepSeconds() - timing.sweepSeconds()) < 1e-6
                && (scan.odometry() != null || timing.isSlow())) {
            motion = new Pose(motion.x(), motion.y(), tracked.sweepMotion().theta());
        }
        return timed(scan, timing, ShiftedOdometry.at(view, scan, timing.startSeconds() / period.seconds()), motion);
    }

    @Override
    public List<Correction> learn(MapView view) {
        return latest == null || !verdict.learns()
                ? List.of()
                : verdict.judge(view, timingOf(latest), Timing.stated(latest), latest.odometry() != null).stream()
                        .toList();
    }

    @Override
    public List<Correction> conclude(MapView view) {
        return latest == null || !verdict.learns()
                ? List.of()
                : verdict.conclude(view, timingOf(latest), Timing.stated(latest), latest.odometry() != null).stream()
                        .toList();
    }

    /** Notices when the scans do not follow on from the last: at the start, and when they are tracked again. */
    private void follow(MapView view, Scan scan, @Nullable Scan previous) {
        if (latest == null && previous != null) {
            carryOn(view, previous);
        }
        if (latest == null || scan.index() <= latest.index()) {
            turns.restart();
            verdict.reconsider(scan.index());
        }
        if (scan.index() > stampsSeen) {
            period.add(scan.stamp());
            stampsSeen = scan.index();
        }
        latest = scan;
    }

    /** Takes over the timing that the recording has been tracked with. */
    private void carryOn(MapView view, Scan previous) {
        Deque<Scan> recent = new ArrayDeque<>();
        Stream.iterate(previous, Objects::nonNull, scan -> Scans.neighbour(view, scan, -1))
                .limit(64)
                .forEach(recent::addFirst);
        recent.forEach(scan -> period.add(scan.stamp()));
        if (verdict.learns()) {
            Timing used = new Timing(
                    Timing.stated(previous).sweepSeconds(), ShiftedOdometry.recover(view, previous, period.seconds()));
            if (!used.equals(Timing.stated(view.rawScan(previous.index())))) {
                verdict.carryOn(used);
            }
        }
    }

    private Timing timingOf(Scan scan) {
        return verdict.at(scan.index()).orElseGet(() -> Timing.stated(scan).ifPossible(period.seconds()));
    }

    /** The motion during the sweep by odometry, if that has come yet. */
    private @Nullable Pose odometryMotion(MapView view, Scan scan, Timing timing) {
        Timing stated = Timing.stated(scan);
        if (scan.odometry() != null
                && timing.startSeconds() == 0
                && Math.abs(timing.sweepSeconds()) == Math.abs(stated.sweepSeconds())) {
            return Sweeps.centred(scan.sweepMotion(), 1);
        }
        double endSeconds = timing.startSeconds() + Math.abs(timing.sweepSeconds());
        Pose start = ShiftedOdometry.at(view, scan, timing.startSeconds() / period.seconds());
        Pose end = ShiftedOdometry.at(view, scan, endSeconds / period.seconds());
        return start == null || end == null || endSeconds > 0 ? null : Sweeps.centred(start.between(end), 1);
    }

    /** Odometry that has not come yet: the wheels keep their speed, and turn as the scans have. */
    private @Nullable Pose ahead(Scan scan, Pose odometryStep, double scans) {

        Pose travel = Sweeps.centred(odometryStep, scans);
        return scan.odometry() == null
                ? null
                : scan.odometry().compose(Sweeps.fromStart(new Pose(travel.x(), travel.y(), turns.turnOver(scans)), 1));
    }

    private static double rawTurn(MapView view, @Nullable Scan from, @Nullable Scan to) {
        return from == null || to == null
                ? Double.NaN
                : view.rawScan(to.index())
                        .odometrySince(view.rawScan(from.index()))
                        .map(Pose::theta)
                        .orElse(Double.NaN);
    }

    private Scan timed(Scan scan, Timing timing, @Nullable Pose odometry, Pose centredMotion) {
        if (timing.sweepSeconds() == 0 && timing.equals(Timing.stated(scan))) {
            return scan;
        }
        RangeFinder wanted = Sweeps.finder(scan, timing.sweepSeconds());
        // Scans share their geometry.
        finder = wanted.equals(finder) ? finder : wanted;
        return Sweeps.timed(scan, Objects.requireNonNull(finder), odometry, Sweeps.fromStart(centredMotion, 1));
    }
}
