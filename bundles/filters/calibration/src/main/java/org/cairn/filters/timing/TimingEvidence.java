package org.cairn.filters.timing;

import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** What a stretch of one scanner's scans says about its timing. */
final class TimingEvidence {
    /** Errors below these bend or shift a scan by too little to matter. */
    private static final double SWEEP_TOLERANCE_SECONDS = 0.025;

    private static final double START_TOLERANCE_SECONDS = 0.05;

    /** The measurement's own bias, as a share of the sweep. */
    private static final double SWEEP_TOLERANCE_SHARE = 0.2;

    private static final double SWEEP_SIGMA_SECONDS = 0.012;
    private static final double START_SIGMA_SECONDS = 0.04;

    private final int firstScan;
    private final SweepRatio ratio = new SweepRatio();
    private final OdometryLag lag = new OdometryLag();
    private double period;

    TimingEvidence(int firstScan) {
        this.firstScan = firstScan;
    }

    int firstScan() {
        return firstScan;
    }

    /** The turns are those since the scan before, and NaN where they are not known. */
    void add(SweepOdometry.@Nullable Measurement sweep, double scannedTurn, double odometryTurn, double periodSeconds) {
        period = periodSeconds;
        ratio.add(sweep);
        lag.add(odometryTurn, scannedTurn, periodSeconds);
    }

    boolean showsSweep(double leastRadians) {
        return ratio.turned() >= leastRadians
                && sweep().sigma() < Math.max(SWEEP_SIGMA_SECONDS, 0.05 * period)
                && Math.abs(ratio.estimate().value()) < Timing.LONGEST_SWEEP_PERIODS;
    }

    boolean showsStart(double leastRadians) {
        return lag.turned() >= leastRadians && lag.estimate().sigma() < START_SIGMA_SECONDS;
    }

    /** How many scans the evidence on the start trails that on the sweep by. */
    int delayScans() {
        return OdometryLag.reach(period);
    }

    /** The claim, changed only in what the evidence contradicts. */
    Timing judge(Timing claim, double leastRadians) {
        double sweepSeconds = claim.sweepSeconds();
        if (showsSweep(leastRadians)) {
            Estimate sweep = sweep();
            double tolerance = Math.max(SWEEP_TOLERANCE_SECONDS, SWEEP_TOLERANCE_SHARE * Math.abs(sweep.value()));
            // A driver that has the order wrong usually has the duration right.
            sweepSeconds = DoubleStream.of(sweepSeconds, -sweepSeconds, 0)
                    .filter(seconds -> sweep.allows(seconds, tolerance))
                    .findFirst()
                    .orElse(sweep.value());
        }
        Timing timing = new Timing(sweepSeconds, claim.startSeconds());
        return !showsStart(leastRadians) || lag.estimate().allows(timing.middleSeconds(), START_TOLERANCE_SECONDS)
                ? timing
                : new Timing(sweepSeconds, lag.estimate().value() - Math.abs(sweepSeconds) / 2);
    }

    private Estimate sweep() {
        return ratio.estimate().times(period);
    }
}
