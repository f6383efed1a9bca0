package org.cairn.frontends.proximity;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.Changes;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Match;
import org.cairn.lib.places.Keypoints;
import org.cairn.lib.places.PlaceIndex;
import org.cairn.lib.places.Surprise;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.KeyframeScans;
import org.cairn.lib.scans.Surface;

/** Keeps the map's places in an index, and looks up the robot's own there, whatever the estimates say. */
final class PlaceSearch {
    /** A place is what was seen over this much of the way, so every keyframe is part of two. */
    private static final double PLACE_METRES = 8;

    private static final double SPACING_METRES = PLACE_METRES / 2;

    private static final Covariance ROUGH = Covariance.ofSigmas(0.15, 0.15, 0.02);
    /** Any two places share a few keypoints, so following every candidate would cost far more than the lookup. */
    private static final double PROMISE_PER_KEYPOINT = 3;
    /** A candidate with less than this share of the best one's keypoints is no rival to it. */
    private static final double RIVAL_SHARE = 0.6;

    private final KeyframeIndex keyframes;
    private final PlaceIndex index = new PlaceIndex();
    private final CloudCache clouds = new CloudCache();
    private MapView seen = MapView.EMPTY;
    /** The keyframes before this one have been considered for the index. */
    private int next;

    private int lastIndexed = -1;
    private int lastLookedUp = -1;

    PlaceSearch(KeyframeIndex keyframes) {
        this.keyframes = keyframes;
    }

    /**
     * Rough closures with the places that look like the one that ends at a keyframe, best first.
     *
     * @param urgent looks even if the last lookup took in most of the same scans
     */
    List<Seed> lookUp(MapView view, int keyframe, boolean urgent) {
        forgetRemoved(view);
        for (; next < keyframe; next++) {
            if (isDue(lastIndexed, next)) {
                add(next, describe(view, next));
            }
        }
        boolean isNew = next == keyframe && isDue(lastIndexed, keyframe);
        if (!isNew && !urgent && !(keyframe < next && isDue(lastLookedUp, keyframe))) {
            return List.of();
        }
        lastLookedUp = keyframe;
        Keypoints query = describe(view, keyframe);
        List<PlaceIndex.Candidate> candidates = index.lookUp(query, place -> keyframes.isOtherPass(place, keyframe));
        List<Seed> found = new ArrayList<>();
        for (PlaceIndex.Candidate candidate : candidates) {
            double share = (double) candidate.shared() / query.size();
            // A scanner that sees little has few keypoints to share.
            double promise = Math.max(PROMISE_PER_KEYPOINT * candidate.shared(), 2 * share * Surprise.MAX);
            Closure rough = new Closure(candidate.place(), keyframe, new Match(candidate.pose(), ROUGH, share));
            if (!isExpected(view, rough)
                    && (found.isEmpty() || promise >= RIVAL_SHARE * found.get(0).promise())) {
                found.add(new Seed(rough, promise));
            }
        }
        if (isNew) {
            add(next++, query);
        }
        return found;
    }

    /** Such a place is left to the search around the estimates. */
    private boolean isExpected(MapView view, Closure closure) {
        return keyframes.areJoined(closure.from(), closure.to()) && closure.agreesWithEstimates(view);
    }

    private boolean isDue(int last, int keyframe) {
        return keyframes.has(keyframe) && keyframes.driven(last, keyframe) >= SPACING_METRES;
    }

    private void add(int keyframe, Keypoints keypoints) {
        index.add(keyframe, keypoints);
        lastIndexed = keyframe;
    }

    private Keypoints describe(MapView view, int keyframe) {
        return new Keypoints(new Surface(clouds.points(KeyframeScans.around(
                view,
                keyframe,
                PLACE_METRES,
                other -> other <= keyframe && keyframes.driven(other, keyframe) <= PLACE_METRES))));
    }

    /** A place goes with its last keyframe, or with that keyframe's ranges. */
    private void forgetRemoved(MapView view) {
        Changes changes = view.since(seen);
        for (int node : changes.nodes()) {
            if (!view.hasNode(node)) {
                index.remove(node);
            }
        }
        for (int scan : changes.scans()) {
            if (scan < view.scanCount() && view.scan(scan).beamCount() == 0) {
                int keyframe = view.placement(scan).keyframe();
                if (view.node(keyframe).scan() == scan) {
                    index.remove(keyframe);
                }
            }
        }
        seen = view;
    }
}
