package org.cairn.runtime.mapper.input;

import org.cairn.api.geometry.Pose;
import org.jspecify.annotations.Nullable;

/** Keeps odometry continuous across resets and wild values. The scan at a jump gets none. */
final class OdometryBridge {
    private static final double SLACK_METRES = 0.5;
    private static final double SLACK_RADIANS = 0.8;
    private static final double METRES_PER_SECOND = 3;
    private static final double RADIANS_PER_SECOND = 3;

    /** A step may be this many times the longest of the recent ones. */
    private static final double GROWTH = 3;

    private static final double MEMORY = 0.95;

    /** However long the gap before it, a longer step is a jump. */
    private static final double LONGEST_STEP_METRES = 50;

    /** Beyond this, doubles lose the precision that steps need. */
    private static final double FARTHEST_METRES = 1e8;

    private Pose correction = Pose.IDENTITY;
    private @Nullable Pose previous;
    private double previousStamp;
    private Pose lastGoodStep = Pose.IDENTITY;

    private double recentMetres = 1;
    private double recentRadians = 1;
    private boolean hasMoved;
    private int jumps;

    int jumps() {
        return jumps;
    }

    @Nullable
    Pose continuous(@Nullable Pose raw, double stamp) {
        if (raw == null || !(raw.length() < FARTHEST_METRES) || !raw.isFinite()) {
            return null;
        }
        Pose before = previous;
        double seconds = Math.max(0, stamp - previousStamp);
        previous = raw;
        previousStamp = stamp;
        hasMoved |= raw.length() != 0 || raw.theta() != 0;
        if (before == null) {
            return raw;
        }
        if (!hasMoved) {
            // Logs of robots without odometry are full of zeros.
            return null;
        }
        Pose step = before.between(raw);
        if (!isPlausible(step, seconds)) {
            correction = correction.compose(before).compose(lastGoodStep).compose(raw.inverse());

            jumps++;
            return null;
        }
        lastGoodStep = step;

        recentMetres = Math.max(step.length(), MEMORY * recentMetres);
        recentRadians = Math.max(Math.abs(step.theta()), MEMORY * recentRadians);
        return correction.compose(raw);
    }

    private boolean isPlausible(Pose step, double seconds) {
        double metres = SLACK_METRES + METRES_PER_SECOND * seconds + GROWTH * recentMetres;
        double radians = SLACK_RADIANS + RADIANS_PER_SECOND * seconds + GROWTH * recentRadians;
        return step.length() <= Math.min(metres, LONGEST_STEP_METRES) && Math.abs(step.theta()) <= radians;
    }
}
