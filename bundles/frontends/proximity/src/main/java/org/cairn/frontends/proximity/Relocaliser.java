package org.cairn.frontends.proximity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.scans.KeyframeScans;

/** Searches whole parts of the map, at every heading, for a recording that nothing joins to them yet. */
final class Relocaliser {
    private static final double QUERY_METRES = 5;
    private static final double LOCAL_METRES = 8;
    private static final double MIN_SCORE = 0.6;
    /** Each failure lengthens the wait, so that a recording of another building costs little. */
    private static final double WAIT_METRES_PER_FAILURE = 0.75;

    private static final double MAX_WAIT_METRES = 20;
    private static final int MAX_REFERENCE_KEYFRAMES = 4000;
    private static final Covariance LOCAL_WINDOW = Covariance.ofSigmas(0.1, 0.1, 0.02);

    private final LoopSearch search;
    private final KeyframeIndex keyframeIndex;
    private final Confirmation confirmation = new Confirmation(3);
    private final Map<Integer, Part> parts = new HashMap<>();
    private int lastAttempt = -1;
    private int failures;

    /** A prepared part, in the frame of its first keyframe, and the pose that its last one had there. */
    private record Part(int[] keyframes, Pose last, Matcher.Target target, Pose centre, double radius) {}

    Relocaliser(LoopSearch search, KeyframeIndex keyframeIndex) {
        this.search = search;
        this.keyframeIndex = keyframeIndex;
    }

    /** Closures that join the keyframe to another part, once enough searches agree. */
    List<Closure> find(MapView view, int keyframe) {
        int[] others = keyframeIndex.otherParts(keyframe);
        parts.keySet().removeIf(id -> Arrays.binarySearch(others, id) < 0);
        double driven = keyframeIndex.driven(lastAttempt, keyframe);
        if (others.length == 0 || driven < Math.min(MAX_WAIT_METRES, failures * WAIT_METRES_PER_FAILURE)) {
            return List.of();
        }
        failures = Double.isFinite(driven) ? failures + 1 : 0;
        lastAttempt = keyframe;
        List<PosedScan> query = KeyframeScans.around(view, keyframe, QUERY_METRES);
        for (int id : others) {
            Optional<Closure> closure = part(view, id).flatMap(part -> search(view, part, keyframe, query));
            if (closure.isPresent()) {
                failures = 0;
                List<Closure> confirmed = confirmation.offer(view, closure.get());
                if (!confirmed.isEmpty()) {
                    return confirmed;
                }
            }
        }
        return List.of();
    }

    private Optional<Closure> search(MapView view, Part part, int keyframe, List<PosedScan> query) {
        Covariance anywhere = Covariance.ofSigmas(part.radius / 3, part.radius / 3, Math.PI);

        return part.target
                .match(query, part.centre, anywhere)
                .filter(match -> match.score() >= MIN_SCORE && !LoopSearch.isWide(match.covariance()))
                .flatMap(match ->
                        verify(view, part, view.estimate(part.keyframes[0]).compose(match.pose()), keyframe, query));
    }

    /** Matches again with the nearest pass alone, which is sharper than the whole part. */
    private Optional<Closure> verify(MapView view, Part part, Pose pose, int keyframe, List<PosedScan> query) {
        int place = Arrays.stream(part.keyframes)
                .boxed()
                .min(Comparator.comparingDouble(other -> view.estimate(other).distanceTo(pose)))
                .orElseThrow();
        List<PosedScan> reference = KeyframeScans.around(view, place, LOCAL_METRES);
        return search.prepare(reference)
                .match(query, view.estimate(place).between(pose), LOCAL_WINDOW)
                .filter(match -> search.isSure(match, query, reference))
                .map(match -> new Closure(place, keyframe, LoopSearch.withGroupError(match)));
    }

    private Optional<Part> part(MapView view, int id) {
        int[] keyframes = keyframeIndex.keyframesOf(id);
        if (keyframes.length == 0) {
            return Optional.empty();
        }
        Pose origin = view.estimate(keyframes[0]);
        Pose last = origin.between(view.estimate(keyframes[keyframes.length - 1]));
        Part known = parts.get(id);
        if (known == null || !Arrays.equals(known.keyframes, keyframes) || known.last.distanceTo(last) > 0.05) {
            known = prepare(view, keyframes, origin, last);
            parts.put(id, known);
        }
        return Optional.of(known);
    }

    private Part prepare(MapView view, int[] keyframes, Pose origin, Pose last) {
        List<PosedScan> reference = new ArrayList<>();
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        for (int i = 0; i < keyframes.length; i += 1 + keyframes.length / MAX_REFERENCE_KEYFRAMES) {
            Pose frame = origin.between(view.estimate(keyframes[i]));
            xs.accept(frame.x());
            ys.accept(frame.y());
            for (PosedScan scan : KeyframeScans.around(view, keyframes[i], 0)) {
                reference.add(new PosedScan(scan.scan(), frame.compose(scan.pose())));
            }
        }
        Pose centre = new Pose((xs.getMin() + xs.getMax()) / 2, (ys.getMin() + ys.getMax()) / 2, 0);
        double radius = QUERY_METRES + Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()) / 2;
        return new Part(keyframes, last, search.prepare(reference), centre, radius);
    }
}
