package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;

/** The poses that a run of {@code cairn map --localize} gave live, beside its whole trajectory. */
record LiveTrack(List<StampedPose> live, List<StampedPose> all) {
    LiveTrack(Path out) throws IOException {
        this(read(out.resolve("live.tum")), read(out.resolve("trajectory.tum")));
    }

    /** A file with no pose in it is no error here. */
    static List<StampedPose> read(Path file) throws IOException {
        return Files.readAllLines(file).stream().allMatch(line -> line.startsWith("#"))
                ? List.of()
                : Trajectory.read(InputSource.of(file), warning -> {}).poses();
    }

    static long key(StampedPose pose) {
        return Math.round(pose.stamp() * 100);
    }

    static Map<Long, Pose> byStamp(List<StampedPose> poses) {
        return poses.stream().collect(Collectors.toMap(LiveTrack::key, StampedPose::pose, (first, second) -> first));
    }

    double locatedShare() {
        return (double) live.size() / all.size();
    }

    /** Of the scans since the robot was first located. */
    double lostShare() {
        return live.isEmpty()
                ? 1
                : 1
                        - (double) live.size()
                                / all.stream()
                                        .filter(pose ->
                                                pose.stamp() >= live.get(0).stamp())
                                        .count();
    }

    boolean endsLocated() {
        return !live.isEmpty() && key(live.get(live.size() - 1)) == key(all.get(all.size() - 1));
    }

    /** In metres, of each live pose from the true one at the nearest stamp. */
    DoubleStream errors(List<StampedPose> truth) {
        return live.stream()
                .mapToDouble(pose -> Collections.min(
                                truth, Comparator.comparingDouble(other -> Math.abs(other.stamp() - pose.stamp())))
                        .pose()
                        .distanceTo(pose.pose()));
    }
}
