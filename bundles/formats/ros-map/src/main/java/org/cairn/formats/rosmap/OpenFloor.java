package org.cairn.formats.rosmap;

import java.util.Arrays;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Sweep;

/**
 * How far beams with no return may be taken for open floor. A dropout is narrow, and a black wall begins where a seen
 * one ends, so only a wide sector whose neighbours fade out at the scanner's reach counts, and only close by.
 */
final class OpenFloor {
    private static final double LEAST_RADIANS = Math.toRadians(30);
    private static final double FADING_SHARE_OF_REACH = 0.75;
    private static final double MOST_METRES = 2;

    private OpenFloor() {}

    /** Metres for each beam, or an empty array where all would be zero. */
    static float[] depths(Sweep sweep) {
        float[] depths = {};
        if (!(sweep.finder().beams() instanceof Fan fan)) {
            return depths;
        }
        double step = Math.abs(fan.step());
        boolean round = step * (sweep.count() + 1) >= 2 * Math.PI;
        for (int first = 0, end; first < sweep.count(); first = end + 1) {
            end = first;
            while (end < sweep.count() && !(sweep.range(end) < Float.POSITIVE_INFINITY)) {
                end++;
            }
            if ((end - first) * step >= LEAST_RADIANS
                    && fades(sweep, first - 1, -1, round)
                    && fades(sweep, end, 1, round)) {
                depths = depths.length > 0 ? depths : new float[sweep.count()];
                Arrays.fill(depths, first, end, depth(sweep));
            }
        }
        return depths;
    }

    /** An unseen wall is seldom much nearer than all that is seen, and a dark one answers at short range. */
    private static float depth(Sweep sweep) {
        double nearest = sweep.finder().maxRange();
        for (int beam = 0; beam < sweep.count(); beam++) {
            nearest = sweep.range(beam) < nearest ? sweep.range(beam) : nearest;
        }
        return (float) Math.min(MOST_METRES, nearest / 2);
    }

    /** Whether the first return from a beam on, in one direction, is far or missing. */
    private static boolean fades(Sweep sweep, int from, int way, boolean round) {
        int count = sweep.count();
        for (int beam = from; round ? Math.abs(beam - from) < count : beam >= 0 && beam < count; beam += way) {
            float range = sweep.range(Math.floorMod(beam, count));
            if (Float.isFinite(range)) {
                return range >= FADING_SHARE_OF_REACH * sweep.finder().maxRange();
            }
        }
        return true;
    }
}
