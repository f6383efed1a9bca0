package org.cairn.lib.features;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Joint compatibility branch and bound, from Neira and Tardós, "Data association in stochastic mapping using the joint
 * compatibility test": the largest set of pairings, at most one for each observation, whose residuals are plausible
 * together.
 *
 * <p>Each pairing must also be plausible given those before it, or a long hypothesis could hide an outlier in its many
 * degrees of freedom.
 */
public final class JointCompatibility {
    /** The normal quantile for a confidence of 99%. */
    private static final double CONFIDENCE = 2.326;

    private static final double SINGLE_GATE = gate(2);
    private static final double CONDITIONAL_GATE = 1.5 * SINGLE_GATE;
    /** Bounds the time in clutter, where the search is exponential; the best hypothesis so far then stands. */
    private static final int MOST_STEPS = 400;

    private final List<List<Pairing>> choices;
    private final JointDistance joint;
    private final List<Pairing> current = new ArrayList<>();
    private List<Pairing> best = List.of();
    private int stepsLeft = MOST_STEPS;

    private JointCompatibility(StochasticMap map, List<Pairing> candidates) {
        choices = individuallyCompatible(map, candidates);
        joint = new JointDistance(
                map,
                choices.stream().flatMap(List::stream).map(Pairing::relation).toList(),
                choices.size());
    }

    /**
     * Chooses among pairings of lines and points. Observations are tried in the order of their indices, so give the
     * most reliable ones the lowest.
     */
    public static List<Pairing> search(StochasticMap map, List<Pairing> candidates) {
        JointCompatibility search = new JointCompatibility(map, candidates);
        search.branch(0, 0);
        return search.best;
    }

    /** The χ² quantile at this class's confidence, by the approximation of Wilson and Hilferty. */
    static double gate(int degreesOfFreedom) {
        double variance = 2.0 / (9 * degreesOfFreedom);
        double root = 1 - variance + CONFIDENCE * Math.sqrt(variance);
        return degreesOfFreedom * root * root * root;
    }

    /** For each observation its plausible pairings, the likeliest first. */
    private static List<List<Pairing>> individuallyCompatible(StochasticMap map, List<Pairing> candidates) {
        JointDistance alone = new JointDistance(map, List.of(), 0);
        record Ranked(Pairing pairing, double distance) {}
        Map<Integer, List<Ranked>> byObservation = new TreeMap<>();
        for (Pairing pairing : candidates) {
            double distance = alone.added(pairing.relation(), 0);
            if (distance < SINGLE_GATE) {
                byObservation
                        .computeIfAbsent(pairing.observation(), observation -> new ArrayList<>())
                        .add(new Ranked(pairing, distance));
            }
        }
        List<List<Pairing>> choices = new ArrayList<>();
        for (List<Ranked> rivals : byObservation.values()) {
            rivals.sort(Comparator.comparingDouble(Ranked::distance));
            choices.add(rivals.stream().map(Ranked::pairing).toList());
        }
        return choices;
    }

    private void branch(int level, double distance) {
        if (level == choices.size()) {
            best = current.size() > best.size() ? List.copyOf(current) : best;
            return;
        }
        int remaining = choices.size() - level;
        for (Pairing pairing : choices.get(level)) {
            if (current.size() + remaining <= best.size() || (stepsLeft-- <= 0 && !best.isEmpty())) {
                return;
            }
            double added = joint.added(pairing.relation(), current.size());
            if (added < CONDITIONAL_GATE && distance + added < gate(2 * current.size() + 2)) {
                joint.push(pairing.relation(), current.size());
                current.add(pairing);
                branch(level + 1, distance + added);
                current.remove(current.size() - 1);
            }
        }
        if (current.size() + remaining - 1 > best.size()) {
            branch(level + 1, distance);
        }
    }
}
