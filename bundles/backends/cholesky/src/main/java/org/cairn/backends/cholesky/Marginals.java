package org.cairn.backends.cholesky;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.lib.graphs.NormalEquations;
import org.cairn.lib.graphs.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Relative covariances from a factor that is renewed at intervals that grow with the graph, so that asking
 * after every keyframe costs constant time on average. In between, newer nodes hang on the factorised ones by their
 * best links; leaving the other links out can only overstate the uncertainty.
 */
final class Marginals {
    /** The factor is renewed once the changes reach one constraint in this many. */
    private static final int CONSTRAINTS_PER_CHANGE = 8;

    /** A closure counts as this many changes; a link to a new keyframe, which loses no accuracy, as one. */
    private static final int CLOSURE_WEIGHT = 4;

    /** The old factor would hide what a long loop taught, so each metre of uncertainty that it ends counts as well. */
    private static final int CHANGES_PER_METRE = 500;

    private static final double HARMLESS_METRES = 0.1;

    private final Problem current;
    private @Nullable Factorised factorised;
    private MapView seen = MapView.EMPTY;
    private int changes;

    private record Factorised(Problem problem, NormalEquations equations, Outskirts outskirts) {}

    Marginals(Problem current) {
        this.current = current;
    }

    /** Makes the next answer exact. */
    void expire() {
        factorised = null;
    }

    Optional<Covariance> between(int from, int to) {
        if (!connected(current, from, to)) {
            return Optional.empty();
        }
        Factorised known = factorised;
        Optional<Covariance> answer = known != null && follow(known) ? ask(known, from, to) : Optional.empty();
        if (answer.isPresent()) {
            return answer;
        }
        Factorised renewed = factorise();
        factorised = renewed;
        return renewed == null ? Optional.empty() : ask(renewed, from, to);
    }

    private static Optional<Covariance> ask(Factorised known, int from, int to) {
        Problem old = known.problem;
        return known.outskirts.between(
                from,
                to,
                (first, second) -> connected(old, first, second)
                        ? Optional.of(known.equations.covariance(old.index(first), old.index(second)))
                        : Optional.empty());
    }

    private static boolean connected(Problem problem, int from, int to) {
        int first = problem.index(from);
        int second = problem.index(to);
        return first != Problem.ABSENT
                && second != Problem.ABSENT
                && problem.graph().component(first) == problem.graph().component(second);
    }

    /** Takes in what has changed; false if the factor has to be renewed. */
    private boolean follow(Factorised known) {
        MapView view = current.view();
        if (view.equals(seen)) {
            return true;
        }
        int[] changed = view.since(seen).constraints();
        int links = Math.min(changed.length, view.nodeLimit() - seen.nodeLimit());
        changes += links + CLOSURE_WEIGHT * (changed.length - links);
        for (int id : changed) {
            boolean inForce = view.hasConstraint(id) && view.constraint(id).enabled();
            // With a constraint gone, the old factor would understate the uncertainty.
            if (!inForce && id < seen.constraintLimit()) {
                return false;
            }
        }
        seen = view;
        known.outskirts.follow(view, changed);
        for (int i = 0; i < changed.length && !isDue(); i++) {
            changes += (int) Math.min(view.constraintCount(), CHANGES_PER_METRE * metresHidden(known, changed[i]));
        }
        return !isDue();
    }

    private boolean isDue() {
        return (long) changes * CONSTRAINTS_PER_CHANGE > seen.constraintCount();
    }

    /** The uncertainty that would still be given between the ends of a closure. */
    private double metresHidden(Factorised known, int id) {
        if (!seen.hasConstraint(id) || seen.constraint(id).kind() != Constraint.Kind.LOOP) {
            return 0;
        }
        List<Integer> ends = seen.constraint(id).measurement().nodes();
        return ask(known, ends.get(0), ends.get(ends.size() - 1))
                .map(uncertainty -> Math.max(0, uncertainty.largestSigma() - HARMLESS_METRES))
                .orElse(0.0);
    }

    private @Nullable Factorised factorise() {
        seen = current.view();
        changes = 0;
        Problem problem = new Problem(seen);
        double[] poses = problem.graph().poses();
        System.arraycopy(
                current.graph().poses(), 0, poses, 0, 3 * problem.graph().nodeCount());
        NormalEquations equations = new NormalEquations(problem.graph(), 1);
        return equations.factor() ? new Factorised(problem, equations, new Outskirts(seen)) : null;
    }
}
