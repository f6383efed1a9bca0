package org.cairn.frontends.localmaps;

import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.lib.features.Alignment;
import org.cairn.lib.features.FeatureSet;
import org.cairn.lib.features.RandomSampling;
import org.cairn.lib.features.Window;

/** Decides when two local maps are of one place, and makes them one: at a loop (II-D) and on a revisit (II-E). */
final class Fusions {
    private static final int MOST_LINKS = 48;
    private static final int FEWEST_PAIRINGS = 8;
    private static final double LEAST_SUPPORT = 2;
    private static final int REVISIT_BORDERS = 2;
    private static final double REVISIT_METRES = 1.5;
    private static final double WINDOW_METRES = 0.4;
    private static final double WINDOW_RADIANS = 0.08;

    private final LocalMapGraph localMaps;
    private final int capacity;
    private final SplittableRandom random;
    private int loopsFused;
    private int revisits;

    Fusions(LocalMapGraph localMaps, int capacity, long seed) {
        this.localMaps = localMaps;
        this.capacity = capacity;
        random = new SplittableRandom(seed);
    }

    int loopsFused() {
        return loopsFused;
    }

    int revisits() {
        return revisits;
    }

    /**
     * Fuses the maps at the two ends of a recogniser's loop, which becomes one of the links of the result.
     *
     * @param current the map that the robot is in, which is never the one to go
     * @return the map whose links have changed
     */
    Optional<LocalMap> closeLoop(int constraint, RelativePose loop, LocalMap current) {
        Optional<LocalMap> fused = localMaps
                .holdingBoth(loop.from(), loop.to())
                .filter(map -> agrees(map, loop) && map.links.size() < MOST_LINKS)
                .or(() -> fuseAcross(loop, current));
        fused.ifPresent(map -> map.links.adopt(constraint, loop));
        return fused;
    }

    /** Takes up an adjoining map again if the robot has driven back into it; says whether it has. */
    boolean revisit(MapView view, Visit visit, Pose robot) {
        for (LocalMap old : localMaps.around(visit.map, REVISIT_BORDERS)) {
            // Standing at the border that it has just crossed is no return.
            Optional<Integer> nearest = old.keyframes.keySet().stream()
                    .filter(view::hasNode)
                    .min(Comparator.comparingDouble(id -> view.estimate(id).distanceTo(robot)))
                    .filter(id -> id < visit.keyframe - 3 && !visit.map.keyframes.containsKey(id))
                    .filter(id -> view.estimate(id).distanceTo(robot) < REVISIT_METRES);
            if (nearest.isPresent() && fitTogether(visit.map, old)) {
                Pose guess = visit.robot
                        .pose()
                        .compose(robot.between(view.estimate(nearest.get())))
                        .compose(old.keyframe(nearest.get()).pose().inverse());
                if (relocateAndFuse(visit.map, old, guess)) {
                    visit.map.links.add(Constraint.Kind.LOOP, nearest.get(), visit.keyframe);
                    revisits++;
                    return true;
                }
            }
        }
        return false;
    }

    private boolean relocateAndFuse(LocalMap map, LocalMap old, Pose guess) {
        FeatureSet ours = map.features();
        FeatureSet theirs = old.features();
        Window window = new Window(guess, WINDOW_METRES, WINDOW_RADIANS);
        return RandomSampling.hypotheses(theirs, ours, window, random).stream()
                .findFirst()
                .map(hypothesis -> fuseIfVerified(map, old, hypothesis.pose()))
                .orElse(false);
    }

    private Optional<LocalMap> fuseAcross(RelativePose loop, LocalMap current) {
        for (LocalMap later : localMaps.holding(loop.to())) {
            for (LocalMap earlier : localMaps.holding(loop.from())) {
                Pose laterBase = earlier.keyframe(loop.from())
                        .pose()
                        .compose(loop.pose())
                        .compose(later.keyframe(loop.to()).pose().inverse());
                boolean keepEarlier = earlier.equals(current);
                LocalMap kept = keepEarlier ? earlier : later;
                LocalMap gone = keepEarlier ? later : earlier;
                if (fitTogether(kept, gone)
                        && fuseIfVerified(kept, gone, keepEarlier ? laterBase : laterBase.inverse())) {
                    loopsFused++;
                    return Optional.of(kept);
                }
            }
        }
        return Optional.empty();
    }

    private boolean fitTogether(LocalMap one, LocalMap other) {
        return !one.equals(other)
                && one.confirmedCount() + other.confirmedCount() <= capacity
                && one.links.size() + other.links.size() < MOST_LINKS;
    }

    /** Fusion cannot be undone, so the features have to confirm the guess and to fix all of the pose by themselves. */
    private boolean fuseIfVerified(LocalMap kept, LocalMap gone, Pose goneBase) {
        Alignment alignment = Alignment.verify(gone.features(), kept.features(), goneBase);
        if (alignment.pairings() < FEWEST_PAIRINGS || alignment.support() < LEAST_SUPPORT) {
            return false;
        }
        localMaps.remove(gone);
        kept.fuse(gone, alignment.pose());
        localMaps.put(kept);
        return true;
    }

    private static boolean agrees(LocalMap map, RelativePose loop) {
        Pose known =
                map.keyframe(loop.from()).pose().between(map.keyframe(loop.to()).pose());
        return new Window(known, WINDOW_METRES, WINDOW_RADIANS).contains(loop.pose());
    }
}
