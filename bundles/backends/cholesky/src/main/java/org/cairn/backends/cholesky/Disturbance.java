package org.cairn.backends.cholesky;

import java.util.stream.IntStream;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.lib.graphs.Problem;

/**
 * How a change to the map upsets its equilibrium.
 *
 * @param nodes the graph's nodes at which constraints came, went or changed
 * @param strainedConstraints how many of those constraints pull, or did
 * @param chi2 the present cost of those that came or changed
 */
record Disturbance(int[] nodes, int strainedConstraints, double chi2) {
    /** The cost that rounding leaves on a link whose new node was placed by it. */
    private static final double SLACK = 1e-9;

    static Disturbance between(MapView before, Problem problem) {
        MapView after = problem.view();
        IntStream.Builder nodes = IntStream.builder();
        int strained = 0;
        double total = 0;
        for (int id : after.since(before).constraints()) {
            double cost = touch(after, id, problem, nodes);
            strained += cost + touch(before, id, problem, nodes) > SLACK ? 1 : 0;
            total += cost;
        }
        return new Disturbance(nodes.build().toArray(), strained, total);
    }

    /** Notes the surviving nodes of a constraint that is in force in a view, and returns its cost there. */
    private static double touch(MapView view, int id, Problem problem, IntStream.Builder nodes) {
        if (!view.hasConstraint(id) || !view.constraint(id).enabled()) {
            return 0;
        }
        Constraint constraint = view.constraint(id);
        for (int node : constraint.measurement().nodes()) {
            if (problem.index(node) != Problem.ABSENT) {
                nodes.add(problem.index(node));
            }
        }
        return constraint.measurement().chi2(view::estimate);
    }
}
