package org.cairn.backends.dpslam;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The proposals that become particles, best first.
 *
 * @param parents each one's place in the generation before
 */
record Generation(List<Particle> particles, List<Integer> parents) {
    /**
     * The share of a scan's log-likelihood that counts for one map against another. Beams and successive scans are far
     * from independent; at full weight chance leaves one map within ten steps, long before a loop can tell them apart.
     */
    private static final double EVIDENCE_SHARE = 0.15;

    /** The paper's way: the likeliest proposals, weighted by their likelihood. */
    static Generation likeliest(List<Particle> before, Proposals proposals, int limit) {
        List<Sample> kept = proposals.best(limit);
        return of(before, kept, sample -> Math.exp(sample.score - kept.get(0).score));
    }

    /**
     * Shares out the places among the parents by weight, and gives each parent's to its best proposals. A parent's k-th
     * claim is its weight over k³, so one dies only when it is several times lighter than another.
     */
    static Generation apportioned(List<Particle> before, Proposals proposals, int limit) {
        List<Sample> ranked = proposals.best(Integer.MAX_VALUE);
        double[] parentWeights = new double[before.size()];
        int[] claims = new int[before.size()];
        double[] claim = new double[ranked.size()];
        for (int rank = 0; rank < ranked.size(); rank++) {
            int parent = ranked.get(rank).parent;
            if (claims[parent]++ == 0) {
                double behind = ranked.get(rank).score - ranked.get(0).score;
                parentWeights[parent] = before.get(parent).weight * Math.exp(EVIDENCE_SHARE * behind);
            }
            claim[rank] = parentWeights[parent] / Math.pow(claims[parent], 3);
        }
        List<Sample> kept = IntStream.range(0, ranked.size())
                .boxed()
                .sorted(Comparator.comparingDouble(rank -> -claim[rank]))
                .limit(limit)
                .map(ranked::get)
                .toList();
        int[] children = new int[before.size()];
        kept.forEach(sample -> children[sample.parent]++);
        double heaviest = parentWeights[kept.get(0).parent];
        return of(before, kept, sample -> parentWeights[sample.parent] / heaviest / children[sample.parent]);
    }

    private static Generation of(List<Particle> before, List<Sample> kept, ToDoubleFunction<Sample> weight) {
        return new Generation(
                kept.stream()
                        .map(sample ->
                                new Particle(sample.pose, weight.applyAsDouble(sample), before.get(sample.parent)))
                        .toList(),
                kept.stream().map(sample -> sample.parent).toList());
    }
}
