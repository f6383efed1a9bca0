package org.cairn.lib.ros;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.api.geometry.Pose;

/** The base's poses in the odometry frame, since the last time that they paused, jumped or stepped back. */
final class OdometryHistory {
    static final double LONGEST_PAUSE_SECONDS = 1;

    private static final int CAPACITY = 10_000;
    /** Two publishers of one transform can overtake each other by this much. */
    private static final double DISORDER_SECONDS = 0.1;

    private static final double JUMP_METRES = 0.5;
    private static final double JUMP_RADIANS = 0.8;
    /** Metres or radians a second. */
    private static final double TOP_SPEED = 3;

    private final NavigableMap<Double, Pose> poses = new TreeMap<>();
    private double arrival;

    /** Whether the sample continues the history; otherwise it starts a new one. */
    boolean add(double stamp, Pose pose, double now) {
        Map.Entry<Double, Pose> last = poses.lastEntry();
        double seconds = last == null ? 0 : stamp - last.getKey();
        boolean continues = last != null
                && seconds > -DISORDER_SECONDS
                && seconds <= LONGEST_PAUSE_SECONDS
                && isNear(last.getValue(), pose, Math.abs(seconds));
        if (!continues) {
            poses.clear();
        }
        poses.put(stamp, pose);
        arrival = now;
        if (poses.size() > CAPACITY) {
            poses.pollFirstEntry();
        }
        return continues;
    }

    /** Whether a robot can get from one pose to the other in that time. */
    static boolean isNear(Pose from, Pose to, double seconds) {
        Pose step = from.between(to);
        return step.length() < JUMP_METRES + TOP_SPEED * seconds
                && Math.abs(step.theta()) < JUMP_RADIANS + TOP_SPEED * seconds;
    }

    boolean isEmpty() {
        return poses.isEmpty();
    }

    /** There must be a sample. */
    double latestStamp() {
        return poses.lastKey();
    }

    double secondsSilent(double now) {
        return Math.max(0, now - arrival);
    }

    /** Empty unless samples lie on both sides. */
    Optional<Pose> at(double stamp) {
        Map.Entry<Double, Pose> before = poses.floorEntry(stamp);
        Map.Entry<Double, Pose> after = poses.ceilingEntry(stamp);
        if (before == null || after == null) {
            return Optional.empty();
        }
        double span = after.getKey() - before.getKey();
        return Optional.of(
                before.getValue().interpolate(after.getValue(), span == 0 ? 0 : (stamp - before.getKey()) / span));
    }
}
