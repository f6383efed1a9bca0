package org.cairn.runtime.mapper.input;

import org.cairn.api.geometry.Pose;
import org.jspecify.annotations.Nullable;

/** The latest samples of odometry or of a compass, to be read at a sweep's stamp. */
final class PoseTrack {
    private static final int CAPACITY = 4096;
    private static final double LONGEST_EXTRAPOLATION_SECONDS = 0.25;

    /** Samples closer in time than this give no usable speed. */
    private static final double SHORTEST_BASELINE_SECONDS = 0.02;

    /** Further than this from a stamp, the samples are on another clock, and only their order counts. */
    private static final double SAME_CLOCK_SECONDS = 1;

    /** With no sample for this many sweeps, the source has gone quiet. */
    private static final int STALE_SWEEPS = 20;

    /** Two samples further apart than this lie on two sides of a jump. */
    private static final double JUMP_METRES = 5;

    private final double[] stamps = new double[CAPACITY];
    private final Pose[] poses = new Pose[CAPACITY];
    private long count;
    private int sweepsSinceSample;

    void add(double stamp, Pose pose) {
        if (pose.isFinite()) {
            stamps[slot(count)] = stamp;
            poses[slot(count++)] = pose;
            sweepsSinceSample = 0;
        }
    }

    void sweepPassed() {
        sweepsSinceSample = Math.min(sweepsSinceSample + 1, STALE_SWEEPS);
    }

    boolean sharesClockWith(double stamp) {
        return count > 0 && Math.abs(stamp - stamps[slot(count - 1)]) <= SAME_CLOCK_SECONDS;
    }

    /** Whether the next samples are likely to reach past a stamp that those so far do not. */
    boolean lagsBehind(double stamp) {
        double lag = count == 0 ? 0 : stamp - stamps[slot(count - 1)];
        return lag > 0 && lag < SAME_CLOCK_SECONDS;
    }

    @Nullable
    Pose at(double stamp) {
        if (count == 0) {
            return null;
        }
        long newest = count - 1;
        long oldest = Math.max(0, count - CAPACITY);
        long before = newest;
        while (before > oldest && stamps[slot(before)] > stamp) {
            before--;
        }
        double ahead = stamp - stamps[slot(before)];
        if (before < newest && ahead >= 0) {
            return between(before, before + 1, stamp);
        }
        if (!(Math.abs(ahead) <= SAME_CLOCK_SECONDS)) {
            return sweepsSinceSample < STALE_SWEEPS ? poses[slot(newest)] : null;
        }
        long base = before;
        while (base > oldest && stamps[slot(before)] - stamps[slot(base)] < SHORTEST_BASELINE_SECONDS) {
            base--;
        }
        boolean hasSpeed = ahead > 0 && stamps[slot(before)] - stamps[slot(base)] >= SHORTEST_BASELINE_SECONDS;
        return hasSpeed
                ? between(base, before, stamps[slot(before)] + Math.min(ahead, LONGEST_EXTRAPOLATION_SECONDS))
                : poses[slot(before)];
    }

    private Pose between(long first, long second, double stamp) {
        Pose from = poses[slot(first)];
        Pose to = poses[slot(second)];
        double fraction = (stamp - stamps[slot(first)]) / (stamps[slot(second)] - stamps[slot(first)]);
        return from.distanceTo(to) > JUMP_METRES || !Double.isFinite(fraction) ? to : from.interpolate(to, fraction);
    }

    private static int slot(long sample) {
        return (int) (sample % CAPACITY);
    }
}
