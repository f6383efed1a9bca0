package org.cairn.formats.trajectory;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;
import org.cairn.lib.text.TextReader;
import org.jspecify.annotations.Nullable;

/** Poses in the order of their stamps, interpolated linearly between them. */
public final class Trajectory {
    /** How far past either end a time still counts as inside, since files round their stamps. */
    private static final double SLACK_SECONDS = 0.001;

    /** One recording's stamps step back by less than this. */
    private static final double RESTART_SECONDS = 10;

    private static final Comparator<StampedPose> ORDER = Comparator.comparingDouble(StampedPose::stamp)
            .thenComparingDouble(stamped -> stamped.pose().x())
            .thenComparingDouble(stamped -> stamped.pose().y())
            .thenComparingDouble(stamped -> stamped.pose().theta());

    private final String name;
    private final List<StampedPose> poses;

    /** Sorts the poses, of which there must be one at least; {@code name} is for messages. */
    public Trajectory(String name, List<StampedPose> poses) {
        if (poses.isEmpty()) {
            throw new IllegalArgumentException("A trajectory needs a pose");
        }
        this.name = name;
        this.poses = poses.stream().sorted(ORDER).toList();
    }

    /** The pose of every scan of a map that has scans. */
    public static Trajectory of(MapView view) {
        return new Trajectory("the map", posesOf(view));
    }

    /**
     * Reads a TUM file, or the true poses of a simulated CARMEN log.
     *
     * @throws InputException if it is neither
     */
    public static Trajectory read(Source source, Consumer<String> warnings) {
        boolean log = TextReader.headHasRow(
                source,
                row -> !row.isFirstRow()
                        && Stream.of("TRUEPOS", "ODOM", "PARAM", "FLASER").anyMatch(tag -> row.is(0, tag)));
        List<StampedPose> poses =
                log ? Rows.read(source, warnings, "TRUEPOS lines", Trajectory::truePose) : Tum.read(source, warnings);
        restartedClock(poses).ifPresent(warning -> warnings.accept(source.name() + ": " + warning));
        return new Trajectory(source.name(), poses);
    }

    public List<StampedPose> poses() {
        return poses;
    }

    /** Empty outside the trajectory. */
    public Optional<Pose> at(double stamp) {
        int last = poses.size() - 1;
        if (stamp < poses.get(0).stamp() - SLACK_SECONDS
                || stamp > poses.get(last).stamp() + SLACK_SECONDS) {
            return Optional.empty();
        }
        int after = Math.min(1, last);
        for (int high = last; after < high; ) {
            int middle = (after + high) >>> 1;
            if (poses.get(middle).stamp() < stamp) {
                after = middle + 1;
            } else {
                high = middle;
            }
        }
        StampedPose from = poses.get(Math.max(0, after - 1));
        StampedPose to = poses.get(after);
        double span = to.stamp() - from.stamp();
        double share = span == 0 ? 0 : Math.min(Math.max((stamp - from.stamp()) / span, 0), 1);
        return Optional.of(from.pose().interpolate(to.pose(), share));
    }

    InputException noOverlapWith(String what) {
        String problem = String.format(
                Locale.ROOT,
                "none of %s lies within its stamps, %.3f to %.3f",
                what,
                poses.get(0).stamp(),
                poses.get(poses.size() - 1).stamp());
        return new InputException(name, problem, "Check that both files come from one recording.");
    }

    static List<StampedPose> posesOf(MapView view) {
        return IntStream.range(0, view.scanCount())
                .mapToObj(scan -> new StampedPose(view.scan(scan).stamp(), view.scanPose(scan)))
                .toList();
    }

    /** A resumed or merged map lists its recordings in turn, and sorting would shuffle those whose clocks overlap. */
    private static Optional<String> restartedClock(List<StampedPose> poses) {
        double last = poses.get(poses.size() - 1).stamp();
        for (int i = 1; i < poses.size() && last > poses.get(0).stamp(); i++) {
            if (poses.get(i).stamp() < poses.get(i - 1).stamp() - RESTART_SECONDS) {
                return Optional.of("the clock starts again at pose " + (i + 1)
                        + ", so recordings that share stamps get mixed up. Score each on its own.");
            }
        }
        return Optional.empty();
    }

    private static @Nullable StampedPose truePose(TextReader row) {
        if (!row.is(0, "TRUEPOS")) {
            return null;
        }
        row.requireFields(10, "a TRUEPOS line");
        return new StampedPose(row.number(7), row.pose(1));
    }
}
