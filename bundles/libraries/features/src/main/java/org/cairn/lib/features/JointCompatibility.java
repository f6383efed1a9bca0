package org.cairn.lib.features;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;

/**
 * Joint compatibility branch and bound, from Neira and Tardós, "Data association in stochastic mapping using the joint
 * compatibility test": the largest set of pairings, at most one for each observation, whose residuals are plausible
 * together.
 *
 * <p>The Cholesky factor of the joint covariance grows and shrinks with the search, so a step costs the square of its
 * depth. Each pairing must also be plausible given those before it, or a long hypothesis could hide an outlier in its
 * many degrees of freedom.
 */
public final class JointCompatibility {
    /** The normal quantile for a confidence of 99%. */
    private static final double CONFIDENCE = 2.326;

    private static final double SINGLE_GATE = gate(2);
    private static final double CONDITIONAL_GATE = 1.5 * SINGLE_GATE;
    /** Bounds the time in clutter, where the search is exponential; the best hypothesis so far then stands. */
    private static final int STEPS_PER_OBSERVATION = 40;

    private final DMatrixRMaj state;
    private final List<List<Pairing>> choices = new ArrayList<>();
    private final List<Pairing> current = new ArrayList<>();
    private double[][] factor = new double[2][2];
    private double[] whitened = new double[2];
    private List<Pairing> best = List.of();
    private int stepsLeft;

    private JointCompatibility(StochasticMap map) {
        state = map.covariance;
    }

    /**
     * Chooses among pairings of lines and points. Observations are tried in the order of their indices, so give the
     * most reliable ones the lowest.
     */
    public static List<Pairing> search(StochasticMap map, List<Pairing> candidates) {
        JointCompatibility search = new JointCompatibility(map);
        search.keepIndividuallyCompatible(candidates);
        int rows = 2 * search.choices.size();
        search.factor = new double[rows][rows];
        search.whitened = new double[rows];
        search.stepsLeft = STEPS_PER_OBSERVATION * search.choices.size();
        search.branch(0, 0);
        return search.best;
    }

    /** The χ² quantile at this class's confidence, by the approximation of Wilson and Hilferty. */
    static double gate(int degreesOfFreedom) {
        double variance = 2.0 / (9 * degreesOfFreedom);
        double root = 1 - variance + CONFIDENCE * Math.sqrt(variance);
        return degreesOfFreedom * root * root * root;
    }

    private void keepIndividuallyCompatible(List<Pairing> candidates) {
        record Ranked(Pairing pairing, double distance) {}
        Map<Integer, List<Ranked>> byObservation = new TreeMap<>();
        for (Pairing pairing : candidates) {
            double distance = extend(pairing.relation());
            if (distance < SINGLE_GATE) {
                byObservation
                        .computeIfAbsent(pairing.observation(), observation -> new ArrayList<>())
                        .add(new Ranked(pairing, distance));
            }
        }
        for (List<Ranked> rivals : byObservation.values()) {
            rivals.sort(Comparator.comparingDouble(Ranked::distance));
            choices.add(rivals.stream().map(Ranked::pairing).toList());
        }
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
            double added = extend(pairing.relation());
            if (added < CONDITIONAL_GATE && distance + added < gate(2 * current.size() + 2)) {
                current.add(pairing);
                branch(level + 1, distance + added);
                current.remove(current.size() - 1);
            }
        }
        if (current.size() + remaining - 1 > best.size()) {
            branch(level + 1, distance);
        }
    }

    /** Writes a relation's two rows of the factor after the current ones, and returns the distance that it adds. */
    private double extend(Relation relation) {
        int first = 2 * current.size();
        double added = 0;
        for (int row = first; row < first + 2; row++) {
            double[] entries = factor[row];
            double residual = relation.residual(row - first);
            for (int column = 0; column <= row; column++) {
                Relation other = column < first ? current.get(column / 2).relation() : relation;
                double sum = relation.covariance(state, row - first, other, column % 2);
                double[] earlier = factor[column];
                for (int k = 0; k < column; k++) {
                    sum -= entries[k] * earlier[k];
                }
                if (column < row) {
                    entries[column] = sum / earlier[column];
                    residual -= entries[column] * whitened[column];
                } else if (sum > 0) {
                    entries[row] = Math.sqrt(sum);
                } else {
                    return Double.POSITIVE_INFINITY;
                }
            }
            whitened[row] = residual / entries[row];
            added += whitened[row] * whitened[row];
        }
        return added;
    }
}
