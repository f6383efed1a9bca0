package org.cairn.runtime.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.runtime.quality.Comparison.Side;

/** Finds places that look alike, that the map keeps apart, and that drift could have parted by that much. */
final class LookAlikes {
    /** A heading that drifts at random moves the robot by this times the way to the power 1.5. */
    private static final double DRIFT = 0.0035;

    private static final double LEAST_GAP_METRES = 0.5;
    /** The middles of two submaps of one place lie up to this far apart. */
    private static final double SAME_PLACE_METRES = 4;

    private static final int MOST_QUERIES = 400;
    private static final int MOST_TRIALS = 100;
    /** A drive often ends where it began, with little overlap, so its ends get more trials. */
    private static final int TRIALS_FOR_AN_END = 5;

    private static final int LEAST_HOLDING = 10;
    private static final double LEAST_SHARE_FITTING = 0.45;
    private static final double MOST_CONTRADICTION = 0.1;

    /** The map has the second submap this far from where the first says that it is. */
    record Pair(Submap first, Submap second, double gapMetres) {}

    private record Candidate(Submap first, Submap second, double mostGapMetres, double likeness) {}

    private LookAlikes() {}

    static List<Pair> find(List<Submap> submaps, Connections connections) {
        List<Descriptor> descriptors =
                submaps.stream().map(submap -> new Descriptor(submap.surfels)).toList();
        List<Candidate> ofEnds = new ArrayList<>();
        List<Candidate> others = new ArrayList<>();
        for (Submap query : submaps) {
            boolean end = query.number < 2 || query.number >= submaps.size() - 2;
            if (end || query.number % (submaps.size() / MOST_QUERIES + 1) == 0) {
                List<Candidate> ranked = candidates(query, submaps, descriptors, connections.metresFrom(query));
                ranked.sort(Comparator.comparingDouble(candidate -> -candidate.likeness()));
                (end ? ofEnds : others).addAll(ranked.subList(0, Math.min(ranked.size(), end ? TRIALS_FOR_AN_END : 1)));
            }
        }
        others.sort(Comparator.comparingDouble(candidate -> -candidate.likeness()));
        ofEnds.addAll(others.subList(0, Math.min(others.size(), MOST_TRIALS)));
        return ofEnds.stream()
                .distinct()
                .flatMap(candidate -> verify(candidate, submaps).stream())
                .toList();
    }

    private static List<Candidate> candidates(
            Submap query, List<Submap> submaps, List<Descriptor> descriptors, double[] way) {
        List<Candidate> found = new ArrayList<>();
        for (Submap other : query.holding < LEAST_HOLDING ? List.<Submap>of() : submaps) {
            double most = DRIFT * way[other.number] * Math.sqrt(way[other.number]);
            if (most > 2 * LEAST_GAP_METRES
                    && other.holding >= LEAST_HOLDING
                    && query.pose().distanceTo(other.pose()) < most + SAME_PLACE_METRES) {
                double likeness = descriptors.get(query.number).likeness(descriptors.get(other.number));
                found.add(
                        other.number < query.number
                                ? new Candidate(other, query, most, likeness)
                                : new Candidate(query, other, most, likeness));
            }
        }
        return found;
    }

    private static Optional<Pair> verify(Candidate candidate, List<Submap> submaps) {
        Submap first = candidate.first();
        Submap second = candidate.second();
        return Registration.find(second.surfels, first.surfels)
                .map(rough -> Alignment.refine(second.surfels, first.surfels, rough))
                .filter(pose -> isSamePlace(first, second, pose) && !isContradictedNearby(submaps, first, second, pose))
                .map(pose -> new Pair(first, second, first.pose().compose(pose).distanceTo(second.pose())))
                .filter(pair -> pair.gapMetres() > LEAST_GAP_METRES && pair.gapMetres() < candidate.mostGapMetres());
    }

    private static boolean isSamePlace(Submap first, Submap second, Pose pose) {
        Comparison laid = new Comparison(Side.of(first), Side.of(second), pose);
        return laid.holding >= LEAST_HOLDING
                && laid.agreeing >= LEAST_SHARE_FITTING * Math.min(first.surfels.count, second.surfels.count)
                && laid.contradiction() < MOST_CONTRADICTION;
    }

    /** Two rooms may be alike, but then the ways into them differ. */
    private static boolean isContradictedNearby(List<Submap> submaps, Submap first, Submap second, Pose pose) {
        for (Submap a : beside(submaps, first)) {
            for (Submap b : beside(submaps, second)) {
                Pose implied = a.pose()
                        .between(first.pose())
                        .compose(pose)
                        .compose(second.pose().between(b.pose()));
                Pose fitted = Alignment.refine(b.surfels, a.surfels, implied);
                if (new Comparison(Side.of(a), Side.of(b), fitted).contradiction() > 2 * MOST_CONTRADICTION) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<Submap> beside(List<Submap> submaps, Submap submap) {
        int next = submap.number + 1;
        List<Submap> found = new ArrayList<>();
        found.add(submap.continues ? submaps.get(submap.number - 1) : submap);
        found.add(next < submaps.size() && submaps.get(next).continues ? submaps.get(next) : submap);
        return found;
    }
}
