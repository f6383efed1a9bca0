package org.cairn.runtime.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cairn.runtime.quality.Comparison.Side;
import org.cairn.runtime.quality.Problem.Kind;

/** Compares each submap with the one before it, with earlier passes of its place, and with places that look like it. */
final class SubmapCheck {
    private static final double NEAR_METRES = 5;
    /** Two submaps are tied once this many surfels agree. */
    private static final int LEAST_AGREEING = 15;
    /** Where tracking was lost the pose may be as wrong as after this much driving. */
    private static final double LOST_METRES = 500;
    /** The search finds only some of the places that are not joined, so each stands for several. */
    private static final int PAIRS_FOR_EACH_FOUND = 3;

    private final Evidence evidence;
    private final BendCheck bends;
    private final Connections connections;
    private final Map<List<Long>, List<Submap>> earlier = new HashMap<>();

    private SubmapCheck(int submaps, Evidence evidence) {
        this.evidence = evidence;
        connections = new Connections(submaps);
        bends = new BendCheck(submaps, evidence);
    }

    static void run(List<Submap> submaps, Evidence evidence) {
        SubmapCheck check = new SubmapCheck(submaps.size(), evidence);
        for (Submap submap : submaps) {
            if (submap.continues) {
                check.compareWithPrevious(submaps.get(submap.number - 1), submap);
            }
            check.earlierPasses(submap).forEach(pass -> check.compareWithPass(pass, submap));
            check.earlier
                    .computeIfAbsent(square(submap, 0, 0), key -> new ArrayList<>())
                    .add(submap);
        }
        for (LookAlikes.Pair pair : LookAlikes.find(submaps, check.connections)) {
            for (int i = 0;
                    i < PAIRS_FOR_EACH_FOUND && evidence.counts(pair.second().scans());
                    i++) {
                evidence.revisits.accept(pair.gapMetres());
            }
            evidence.findings.add(finding(Kind.UNJOINED, pair.first(), pair.second(), 1, pair.gapMetres()));
        }
    }

    private void compareWithPrevious(Submap previous, Submap submap) {
        Comparison fit = Comparison.of(Side.of(previous), Side.of(submap));

        bends.add(previous, submap, fit);
        evidence.compared(finding(Kind.TRACKING, previous, submap, fit.weight(), fit.errorMetres()));
        connections.add(
                previous,
                submap,
                submap.middle.metres - previous.middle.metres + (fit.weight() >= 1 ? LOST_METRES : 0));
    }

    private void compareWithPass(Submap pass, Submap submap) {
        Comparison fit = Comparison.of(Side.of(pass), Side.of(submap));
        if (fit.agreeing + fit.contradicting() >= LEAST_AGREEING) {
            evidence.compared(finding(Kind.CONTRADICTION, pass, submap, fit.weight(), fit.errorMetres()));
        }
        if (fit.weight() == 0 && fit.agreeing >= LEAST_AGREEING) {
            connections.add(pass, submap, pass.pose().distanceTo(submap.pose()));
        }
    }

    /** The first and the nearest. */
    private List<Submap> earlierPasses(Submap submap) {
        List<Submap> near = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            for (Submap other : earlier.getOrDefault(square(submap, i % 3 - 1, i / 3 - 1), List.of())) {
                boolean justBefore = submap.continues && other.number >= submap.number - 1;
                if (!justBefore && other.pose().distanceTo(submap.pose()) < NEAR_METRES) {
                    near.add(other);
                }
            }
        }
        return Stream.concat(
                        near.stream().min(Comparator.comparingInt(other -> other.number)).stream(),
                        near.stream()
                                .min(Comparator.comparingDouble(
                                        other -> other.pose().distanceTo(submap.pose())))
                                .stream())
                .distinct()
                .toList();
    }

    private static List<Long> square(Submap submap, int right, int up) {
        return List.of(
                (long) Math.floor(submap.pose().x() / NEAR_METRES) + right,
                (long) Math.floor(submap.pose().y() / NEAR_METRES) + up);
    }

    private static Finding finding(Kind kind, Submap against, Submap submap, double weight, double metres) {
        return new Finding(kind, submap.pose(), submap.scans(), against.pose(), against.scans(), weight, metres);
    }
}
