package org.cairn.frontends.placerecognition.relocation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;

/**
 * Chooses a bounded number of places to search for one keyframe. Those where the map expects the robot are always among
 * them, and all the others take turns, so that no amount of drift hides a place for good.
 */
final class Shortlist {
    private static final int NEAREST = 5;
    private static final int NEIGHBOURHOOD = 40;
    private static final int FROM_NEIGHBOURHOOD = 2;
    private static final int FROM_ANYWHERE = 2;
    /** While the robot is lost, finding it is all that there is to do. */
    private static final int FROM_UNCONNECTED = 200;

    private record Ranked(Place place, double metres) {}

    private Shortlist() {}

    static List<Place> of(
            MapView view, int keyframe, List<Place> known, Uncertainty uncertainty, SplittableRandom random) {
        Pose robot = view.estimate(keyframe);
        Map<Integer, Boolean> connected = new HashMap<>();
        connected.put(view.scan(view.node(keyframe).scan()).recording(), true);
        List<Ranked> ranked = new ArrayList<>();
        List<Place> unconnected = new ArrayList<>();
        for (Place place : known) {
            boolean joined = connected.computeIfAbsent(
                    place.recording(),
                    recording -> uncertainty
                            .between(
                                    view,
                                    keyframe,
                                    view.placement(place.lastScan()).keyframe())
                            .isPresent());
            if (joined) {
                ranked.add(new Ranked(place, place.distanceTo(view, robot)));
            } else {
                unconnected.add(place);
            }
        }
        ranked.sort(Comparator.comparingDouble(Ranked::metres));
        List<Place> byDistance = ranked.stream().map(Ranked::place).toList();
        int near = Math.min(NEAREST, byDistance.size());
        int around = Math.min(NEIGHBOURHOOD, byDistance.size());
        List<Place> chosen = new ArrayList<>(byDistance.subList(0, near));
        draw(byDistance.subList(near, around), FROM_NEIGHBOURHOOD, random, chosen);
        draw(byDistance.subList(around, byDistance.size()), FROM_ANYWHERE, random, chosen);
        draw(unconnected, FROM_UNCONNECTED, random, chosen);
        return chosen;
    }

    /** Evenly spaced from a random start. */
    private static void draw(List<Place> from, int count, SplittableRandom random, List<Place> chosen) {
        int drawn = Math.min(count, from.size());
        int start = drawn == 0 ? 0 : random.nextInt(from.size());
        for (int i = 0; i < drawn; i++) {
            chosen.add(from.get((start + i * from.size() / drawn) % from.size()));
        }
    }
}
