package org.cairn.filters.timing;

import org.cairn.api.sensor.Scan;

/**
 * When a scanner's beams are measured.
 *
 * @param sweepSeconds from the first beam to the last, going anticlockwise; negative if the last is measured first
 * @param startSeconds from the stamp to the earliest beam, by the odometry's clock
 */
record Timing(double sweepSeconds, double startSeconds) {
    /** A driver may publish each turn of its scanner more than once, but not this often. */
    static final double LONGEST_SWEEP_PERIODS = 2.5;

    /** A quicker sweep is bent so little that the last motion straightens it. */
    private static final double SLOW_SWEEP_SECONDS = 0.03;

    /** What a scan says of itself. */
    static Timing stated(Scan scan) {
        return new Timing(scan.sweep().finder().secondsPerBeam() * (scan.beamCount() - 1), 0);
    }

    /** This, or an instant sweep if one this long cannot be. */
    Timing ifPossible(double periodSeconds) {
        return Math.abs(sweepSeconds) <= LONGEST_SWEEP_PERIODS * periodSeconds ? this : new Timing(0, startSeconds);
    }

    boolean isSlow() {
        return Math.abs(sweepSeconds) >= SLOW_SWEEP_SECONDS;
    }

    /** From the stamp to the middle of the sweep. */
    double middleSeconds() {
        return startSeconds + Math.abs(sweepSeconds) / 2;
    }
}
