package org.cairn.frontends.proximity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.places.GraphPrior.Explanation;
import org.cairn.lib.places.Surprise;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.Gaussians;
import org.cairn.lib.scans.KeyframeScans;

/**
 * The claim that the robot is on an earlier pass, followed along the way. It is first followed back: the way into a
 * copy of a place differs from the way into the original, however alike the two are inside.
 */
final class Hypothesis {
    static final double STEP_METRES = 2;

    private static final double BACK_METRES_PER_SURPRISE = 4;
    /** After this much of the way with no match, the robot has left the earlier pass. */
    private static final double PATIENCE_METRES = 3 * STEP_METRES;

    private static final double REFERENCE_METRES = 14;
    /** Beyond so many of the nearest scans of a reference, every second one will do. */
    private static final int DENSE_SCANS = 8;
    /** What tracking, and the index's rough poses, may be off by in one step. */
    private static final Covariance WINDOW = Covariance.ofSigmas(0.15, 0.15, 0.025);

    /** A match that slides out of the window is of another pose, and says nothing for this one. */
    private static final double WINDOW_CHI2 = 9;

    private final LoopSearch search;
    private final KeyframeIndex keyframes;
    private final Evidence evidence;
    private final List<Closure> closures = new ArrayList<>();
    /** The evidence is gathered in the frame of this keyframe of the earlier pass. */
    private final int origin;

    private final int begun;
    private Closure latest;
    private int lastCompared;

    Hypothesis(LoopSearch search, KeyframeIndex keyframes, CloudCache clouds, Closure seed) {
        this.search = search;
        this.keyframes = keyframes;
        evidence = new Evidence(clouds);
        origin = seed.from();
        begun = seed.to();
        latest = seed;
        lastCompared = seed.to();
    }

    /** Matches at the seed, whose pose may be rough. */
    void begin(MapView view, Explanation explanation) {
        latest = compare(view, latest, latest.to(), explanation).orElse(latest);
    }

    /** Compares the passes back along the way, further for a bolder claim, until they part or it is hopeless. */
    void followBack(MapView view, Explanation explanation) {
        Closure earliest = latest;
        for (int at = keyframes.before(latest.to(), STEP_METRES);
                keyframes.driven(at, latest.to())
                                <= BACK_METRES_PER_SURPRISE * (explanation.surprise() - Hypotheses.ROUTINE)
                        && keyframes.driven(at, earliest.to()) <= PATIENCE_METRES + STEP_METRES / 2
                        && !explanation.separates(at, latest.to())
                        && !isRefuted();
                at = keyframes.before(at, STEP_METRES)) {
            earliest = compare(view, earliest, at, explanation).orElse(earliest);
        }
    }

    /** Compares the passes at a later keyframe, if it is {@code metres} on; {@code guide} may know of a nearer pass. */
    void followOn(MapView view, Closure guide, int keyframe, double metres, Explanation explanation) {
        if (keyframes.driven(lastCompared, keyframe) >= metres) {
            lastCompared = keyframe;
            latest = compare(view, guide, keyframe, explanation).orElse(latest);
        }
    }

    /** Whether its keyframes are still in the map, and it has matched lately. */
    boolean isAlive(int keyframe) {
        return keyframes.has(origin)
                && keyframes.has(latest.from())
                && keyframes.driven(latest.to(), keyframe) <= 2 * PATIENCE_METRES;
    }

    /** Metres driven since it was begun. */
    double age(int keyframe) {
        return keyframes.driven(begun, keyframe);
    }

    boolean isRefuted() {
        return closures.isEmpty() || evidence.objection() > evidence.support() + Surprise.MAX / 2;
    }

    Evidence evidence() {
        return evidence;
    }

    Closure latest() {
        return latest;
    }

    List<Closure> closures() {
        return closures;
    }

    private Optional<Closure> compare(MapView view, Closure guide, int keyframe, Explanation explanation) {
        Pose expected = guide.implied(view, keyframe);
        IntPredicate isKnown =
                other -> keyframes.isOtherPass(other, keyframe) && !explanation.separates(other, guide.from());
        int place = keyframes.nearestAlong(guide.from(), expected, isKnown);
        if (!isKnown.test(place)) {
            return Optional.empty();
        }
        List<PosedScan> reference = thinned(KeyframeScans.around(view, place, REFERENCE_METRES, isKnown));
        List<PosedScan> query = KeyframeScans.around(
                view,
                keyframe,
                STEP_METRES,
                other -> keyframes.driven(other, keyframe) <= STEP_METRES && !explanation.separates(other, keyframe));
        if (query.isEmpty()) {
            return Optional.empty();
        }
        Pose guess = view.estimate(place).between(expected);
        Optional<Closure> found = search.match(reference, query, guess, WINDOW)
                .filter(match -> closures.isEmpty() || Gaussians.chi2(guess, match.pose(), WINDOW) <= WINDOW_CHI2)
                .map(match -> new Closure(place, keyframe, match));
        found.ifPresent(closures::add);
        if (!closures.isEmpty()) {
            Pose frame = view.estimate(origin).between(view.estimate(place));
            Pose pose = found.map(closure -> closure.match().pose()).orElse(guess);
            evidence.add(moved(reference, frame), moved(query, frame.compose(pose)));
        }
        return found;
    }

    /** The scans come from either side in turn, so they are dropped in pairs. */
    private static List<PosedScan> thinned(List<PosedScan> nearestFirst) {
        return IntStream.range(0, nearestFirst.size())
                .filter(i -> i < DENSE_SCANS || i % 4 < 2)
                .mapToObj(nearestFirst::get)
                .toList();
    }

    private static List<PosedScan> moved(List<PosedScan> scans, Pose frame) {
        return scans.stream()
                .map(posed -> new PosedScan(posed.scan(), frame.compose(posed.pose())))
                .toList();
    }
}
