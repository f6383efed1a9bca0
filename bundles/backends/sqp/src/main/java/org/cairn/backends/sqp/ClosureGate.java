package org.cairn.backends.sqp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;

/**
 * A test against false loop closures, after equation 13 of Estrada et al. That has three degrees of freedom for each
 * link of the loop, but the links depart from their measurements only to close it, which takes three in all. So what a
 * closure adds to D² must be within the χ² bound for three. Where the loops so far show that the covariances are too
 * small, the bound is widened to match.
 */
final class ClosureGate {
    private static final int ITERATIONS = 10;

    private final MapView view;
    private final int firstNew;
    private final double sigmas;
    private final double understated;
    /** By constraint id: how many loops each new closure makes. */
    private final Map<Integer, Integer> loopCounts = new TreeMap<>();

    /** For the closures from constraint {@code firstNew} on; {@code distance} is D² without them. */
    ClosureGate(Network network, int firstNew, double distance, double sigmas) {
        this.firstNew = firstNew;
        this.sigmas = sigmas;
        view = network.problem().view();
        List<int[]> loops = network.topology().loops();
        int firstLink = network.firstLinkFrom(firstNew);
        int older = loops.size();
        while (older > 0 && loops.get(older - 1)[0] >= firstLink) {
            older--;
        }
        understated = older == 0 ? 1 : Math.max(1, distance / (3 * older));
        for (int[] loop : loops.subList(older, loops.size())) {
            Constraint closure = view.constraint(network.problem().constraintId(loop[0]));
            if (sigmas > 0 && closure.kind() == Constraint.Kind.LOOP && !closure.pinned()) {
                loopCounts.merge(closure.id(), 1, Integer::sum);
            }
        }
    }

    /** The quantile of χ² that is as far out as so many standard deviations, by Wilson and Hilferty's cube root. */
    static double bound(int freedom, double sigmas) {
        double variance = 2.0 / (9 * freedom);
        return freedom * Math.pow(1 - variance + sigmas * Math.sqrt(variance), 3);
    }

    /** The ids of the closures that fail, given what they add to D² all together. */
    List<Integer> rejected(double added) {
        List<Integer> rejected = new ArrayList<>();
        int loops = loopCounts.values().stream().mapToInt(Integer::intValue).sum();
        if (loops == 0 || passes(added, loops)) {
            return rejected;
        }
        rejected.addAll(loopCounts.keySet());
        double distance = distanceWithout(rejected);
        for (Map.Entry<Integer, Integer> closure : loopCounts.entrySet()) {
            rejected.remove(closure.getKey());
            double with = distanceWithout(rejected);
            if (passes(with - distance, closure.getValue())) {
                distance = with;
            } else {
                rejected.add(closure.getKey());
            }
        }
        return rejected;
    }

    static MapView without(MapView view, List<Integer> constraints) {
        Proposal.Builder proposal = Proposal.on(view);
        constraints.forEach(id -> proposal.setEnabled(id, false));
        return view.apply(proposal.build(), "sqp");
    }

    private boolean passes(double added, int loops) {
        return added <= understated * bound(3 * loops, sigmas);
    }

    private double distanceWithout(List<Integer> constraints) {
        Network trial = new Network();
        trial.follow(without(view, constraints));
        return trial.solve(firstNew, ITERATIONS).distance();
    }
}
