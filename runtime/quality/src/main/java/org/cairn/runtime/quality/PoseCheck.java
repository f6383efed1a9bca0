package org.cairn.runtime.quality;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.quality.Comparison.Side;

/**
 * Whether a scan fits a map near a pose that someone gave.
 *
 * @param pose where it fits, or the given one if the map cannot tell
 * @param objection why the pose is not to be applied, as a sentence
 */
public record PoseCheck(Pose pose, Optional<String> objection) {
    private static final double ROUGH_METRES = 0.5;
    private static final double ROUGH_RADIANS = 0.25;
    private static final double NEAR_METRES = 6;
    private static final double VISITED_METRES = 1.5;
    private static final int MOST_KEYFRAMES = 24;
    /** The shares of a scan that must lie on walls, for a robot that is tracked and for one that is not. */
    private static final double OVERRULING_SHARE = 0.9;

    private static final double FITTING_SHARE = 0.6;
    /** From this share in what the map saw as open floor, a scan contradicts it. */
    private static final double CONTRADICTING_SHARE = 0.2;

    private static final int LEAST_HOLDING = 5;

    /** A robot that is {@code tracked} is moved only on proof. Any other may also be placed where the map cannot tell. */
    public static PoseCheck of(MapView view, Scan scan, Pose given, boolean tracked) {
        if (tracked && isNear(given, view.scanPose(scan.index()))) {
            return new PoseCheck(view.scanPose(scan.index()), Optional.empty());
        }
        Surfels own = sample(scan, given).map(sample -> sample.surfels).orElse(new Surfels(0));
        if (own.count == 0) {
            return new PoseCheck(given, Optional.empty());
        }
        Side map = around(view, given);
        Pose best = IntStream.range(0, 27)
                .mapToObj(i -> new Pose(
                        (i % 3 - 1) * ROUGH_METRES,
                        (i / 3 % 3 - 1) * ROUGH_METRES,
                        (Math.floorDiv(i, 9) - 1) * ROUGH_RADIANS))
                .map(start -> Alignment.refine(own, map.surfels(), start))
                .filter(fit -> isNear(fit, Pose.IDENTITY))
                .max(Comparator.comparingInt(fit -> count(onWalls(own, map, fit))))
                .orElse(Pose.IDENTITY);
        boolean[] fits = onWalls(own, map, best);
        double share = count(fits) / (double) own.count;
        boolean held = own.holding(i -> fits[i]) >= LEAST_HOLDING;
        double through = Comparison.seenThrough(own, fits, map, best) / (double) own.count;
        boolean unexplored = map.samples().stream().allMatch(sample -> sample.pose.distanceTo(given) > VISITED_METRES);
        if (tracked
                ? share >= OVERRULING_SHARE && held
                : share >= FITTING_SHARE || (unexplored && through < CONTRADICTING_SHARE)) {
            return new PoseCheck(share >= FITTING_SHARE && held ? given.compose(best) : given, Optional.empty());
        }
        String why = map.samples().isEmpty()
                ? "the map has nothing there to check the robot's scan against"
                : share >= OVERRULING_SHARE
                        ? "the robot's scan shows too little to tell that place from others"
                        : String.format(
                                Locale.ROOT,
                                "only %.0f%% of the robot's scan fits the map there, and %.0f%% lies on open floor",
                                100 * share,
                                100 * through);
        return new PoseCheck(
                given,
                Optional.of(String.format(
                        Locale.ROOT,
                        "The pose x %.2f, y %.2f, heading %.2f was not applied: %s.",
                        given.x(),
                        given.y(),
                        given.theta(),
                        why)));
    }

    /** Whether it only says where the robot is believed to be. */
    public boolean confirms(Pose believed) {
        return isNear(pose, believed);
    }

    private static boolean isNear(Pose a, Pose b) {
        return a.distanceTo(b) < 2 * ROUGH_METRES && Math.abs(a.between(b).theta()) < 2 * ROUGH_RADIANS;
    }

    /** What the nearest keyframes saw, in the frame of the pose. */
    private static Side around(MapView view, Pose pose) {
        List<Sample> samples = view.nodes().stream()
                .filter(node ->
                        node.scan() != Node.NO_SCAN && view.estimate(node.id()).distanceTo(pose) < NEAR_METRES)
                .sorted(Comparator.comparingDouble(node -> view.estimate(node.id())
                                .distanceTo(pose)
                        + Math.abs(view.estimate(node.id()).between(pose).theta())))
                .flatMap(node -> sample(view.scan(node.scan()), view.scanPose(node.scan())).stream())
                .limit(MOST_KEYFRAMES)
                .toList();
        Surfels all = new Surfels(
                samples.stream().mapToInt(sample -> sample.surfels.count).sum());
        for (Sample sample : samples) {
            Transform into = new Transform(pose.between(sample.pose));
            for (int i = 0; i < sample.surfels.count; i++) {
                into.apply(sample.surfels, i);
                all.add(into.x, into.y, into.normalX, into.normalY);
            }
        }
        return new Side(all, pose, samples);
    }

    private static Optional<Sample> sample(Scan scan, Pose pose) {
        return scan.sweep().finder().beams() instanceof Fan fan && fan.count() >= Samples.LASER_BEAMS
                ? Optional.of(new Sample(scan, fan, pose, 0))
                : Optional.empty();
    }

    private static boolean[] onWalls(Surfels own, Side map, Pose pose) {
        Transform at = new Transform(pose);
        boolean[] fits = new boolean[own.count];
        for (int i = 0; i < fits.length; i++) {
            fits[i] = Comparison.liesOn(map.surfels(), at, own, i);
        }
        return fits;
    }

    private static int count(boolean[] flags) {
        return (int) IntStream.range(0, flags.length).filter(i -> flags[i]).count();
    }
}
