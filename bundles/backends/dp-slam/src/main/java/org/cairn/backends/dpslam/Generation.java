package org.cairn.backends.dpslam;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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
        int[] kept = proposals.best(limit);
        double[] weights = Arrays.stream(kept)
                .mapToDouble(i -> Math.exp(proposals.score(i) - proposals.score(kept[0])))
                .toArray();
        return of(before, proposals, kept, weights);
    }

    /**
     * Shares out the places among the parents by weight, and gives each parent's to its best proposals. A parent's k-th
     * claim is its weight over k³, so one dies only when it is several times lighter than another.
     */
    static Generation apportioned(List<Particle> before, Proposals proposals, int limit) {
        int[] ranked = proposals.best(Integer.MAX_VALUE);
        double[] parentWeights = new double[before.size()];
        int[] claims = new int[before.size()];
        double[] claim = new double[ranked.length];
        for (int rank = 0; rank < ranked.length; rank++) {
            int parent = proposals.parent(ranked[rank]);
            if (claims[parent]++ == 0) {
                double behind = proposals.score(ranked[rank]) - proposals.score(ranked[0]);
                parentWeights[parent] = before.get(parent).weight * Math.exp(EVIDENCE_SHARE * behind);
            }
            claim[rank] = parentWeights[parent] / Math.pow(claims[parent], 3);
        }
        int[] kept = IntStream.range(0, ranked.length)
                .boxed()
                .sorted(Comparator.comparingDouble(rank -> -claim[rank]))
                .limit(limit)
                .mapToInt(rank -> ranked[rank])
                .toArray();
        int[] children = new int[before.size()];
        Arrays.stream(kept).forEach(i -> children[proposals.parent(i)]++);
        double heaviest = parentWeights[proposals.parent(kept[0])];
        double[] weights = Arrays.stream(kept)
                .map(proposals::parent)
                .mapToDouble(parent -> parentWeights[parent] / heaviest / children[parent])
                .toArray();
        return of(before, proposals, kept, weights);
    }

    private static Generation of(List<Particle> before, Proposals proposals, int[] kept, double[] weights) {
        int[] parents = Arrays.stream(kept).map(proposals::parent).toArray();
        return new Generation(
                IntStream.range(0, kept.length)
                        .mapToObj(i -> new Particle(proposals.pose(kept[i]), weights[i], before.get(parents[i])))
                        .toList(),
                Arrays.stream(parents).boxed().toList());
    }
}
