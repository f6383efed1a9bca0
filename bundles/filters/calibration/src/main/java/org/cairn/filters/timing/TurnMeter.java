package org.cairn.filters.timing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;
import org.jspecify.annotations.Nullable;

/** Measures how one scanner turns during and between its sweeps, where that is worth its cost, as evidence for a verdict. */
final class TurnMeter {
    private static final int TURNS_KEPT = 256;
    private static final double TURNING_RADIANS_PER_SECOND = 0.15;
    /** Straight driving bends no sweep, so measuring stops this many scans after a turn. */
    private static final int STRAIGHT_SCANS = 8;
    /** Measuring begins this many scans before a turn was noticed, which gives it a straight reference. */
    private static final int LEAD_IN_SCANS = 4;
    /** The standard deviation of a sweep's duration in periods, before the verdict. */
    private static final double OPEN_RATIO = 2;
    /** The same afterwards, as a share of the duration. */
    private static final double RATIO_SHARE = 0.3;

    private final TimingVerdict verdict;
    private final ScanPeriod period;
    private final Deque<Scan> unmeasured = new ArrayDeque<>();
    /** From scan to scan, the latest first. */
    private final Deque<Double> turns = new ArrayDeque<>();

    private SweepOdometry sweeps = new SweepOdometry();
    private int straightScans;

    TurnMeter(TimingVerdict verdict, ScanPeriod period) {
        this.verdict = verdict;
        this.period = period;
    }

    /** The next scan does not follow on from the last. */
    void restart() {
        sweeps = new SweepOdometry();
        turns.clear();
        unmeasured.clear();
    }

    /**
     * Takes the next scan, and returns what its sweep shows if that was measured.
     *
     * @param step the last tracked motion from scan to scan
     * @param odometryTurn since the scan before, or NaN
     * @param odometryTurnOfStep the same for {@code step}
     */
    SweepOdometry.@Nullable Measurement add(
            Scan scan, Timing timing, Pose step, double odometryTurn, double odometryTurnOfStep) {
        straightScans = Math.abs(step.theta()) > TURNING_RADIANS_PER_SECOND * period.seconds() ? 0 : straightScans + 1;
        SweepOdometry.Measurement measured = null;
        if ((verdict.wantsSweeps() && straightScans < STRAIGHT_SCANS) || timing.isSlow() || timing.startSeconds() > 0) {
            measured = measure(scan, timing.sweepSeconds() / period.seconds(), step, odometryTurn);
            verdict.evidence()
                    .add(measured, measured == null ? Double.NaN : measured.turn(), odometryTurn, period.seconds());
        } else if (verdict.learns()) {
            unmeasured.addLast(scan);
            if (unmeasured.size() > LEAD_IN_SCANS) {
                unmeasured.removeFirst();
            }
            verdict.evidence().add(null, step.theta(), odometryTurnOfStep, period.seconds());
        }
        turns.addFirst(measured == null ? step.theta() : measured.turn());
        if (turns.size() > TURNS_KEPT) {
            turns.removeLast();
        }
        return measured;
    }

    /** The radians turned over the last so many scans. */
    double turnOver(double scans) {
        double turn = 0;
        double left = scans;
        for (Iterator<Double> each = turns.iterator(); left > 0 && each.hasNext(); left--) {
            turn += Math.min(1, left) * each.next();
        }
        return turn;
    }

    private SweepOdometry.@Nullable Measurement measure(Scan scan, double ratio, Pose step, double odometryTurn) {
        Estimate expected = new Estimate(ratio, verdict.wantsSweeps() ? OPEN_RATIO : RATIO_SHARE * Math.abs(ratio));
        Pose travel = Sweeps.centred(step, verdict.wantsSweeps() ? 0 : ratio);
        if (!unmeasured.isEmpty()) {
            sweeps = new SweepOdometry();
            unmeasured.forEach(before -> sweeps.follow(before, travel, Double.NaN, expected));
            unmeasured.clear();
        }
        return sweeps.follow(scan, travel, odometryTurn, expected).orElse(null);
    }
}
