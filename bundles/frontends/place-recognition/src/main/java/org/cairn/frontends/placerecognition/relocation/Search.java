package org.cairn.frontends.placerecognition.relocation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.cairn.lib.features.Alignment;
import org.cairn.lib.features.RandomSampling;
import org.cairn.lib.features.RandomSampling.Hypothesis;
import org.cairn.lib.features.Window;

/** The relocation algorithm: random sampling, verified by joint compatibility. It uses no estimate of the robot's. */
final class Search {
    private static final int FEWEST_PAIRINGS = 6;
    private static final double LEAST_SUPPORT = 0.9;
    private static final double MOST_CONFLICT = 0.12;
    /** Bounds the cost of verification, which is the dear part. */
    private static final int MOST_VERIFIED = 24;
    /** A hypothesis with less than this share of the best one's hits is no rival to it. */
    private static final double SHARE_OF_BEST = 0.5;

    private record Rough(Place place, Hypothesis hypothesis) {}

    private Search() {}

    /** Every way in which the robot's place fits one of the known ones, the best first. */
    static List<Sighting> of(Place query, Collection<Place> places, SplittableRandom random) {
        List<Rough> rough = new ArrayList<>();
        for (Place place : places) {
            List<Hypothesis> found =
                    RandomSampling.hypotheses(query.features(), place.features(), Window.ANYWHERE, random);
            for (Hypothesis hypothesis : found) {
                if (hypothesis.hits()
                        >= Math.max(
                                FEWEST_PAIRINGS, SHARE_OF_BEST * found.get(0).hits())) {
                    rough.add(new Rough(place, hypothesis));
                }
            }
        }
        rough.sort(Comparator.comparingInt(one -> -one.hypothesis().hits()));
        List<Sighting> sightings = new ArrayList<>();
        for (Rough one : rough.subList(0, Math.min(rough.size(), MOST_VERIFIED))) {
            Alignment alignment = Alignment.verify(
                    query.features(), one.place().features(), one.hypothesis().pose());
            if (alignment.pairings() >= FEWEST_PAIRINGS
                    && alignment.support() >= LEAST_SUPPORT
                    && Visibility.conflict(one.place(), query, alignment.pose()) <= MOST_CONFLICT) {
                sightings.add(Sighting.of(one.place(), query.lastScan(), alignment));
            }
        }
        sightings.sort(Comparator.comparingInt(sighting -> -sighting.alignment().pairings()));
        return sightings;
    }
}
