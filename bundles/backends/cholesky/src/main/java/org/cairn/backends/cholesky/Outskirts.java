package org.cairn.backends.cholesky;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.jspecify.annotations.Nullable;

/** The keyframes added since some view, as trees that hang on that view's keyframes by their most certain paths. */
final class Outskirts {
    /** The lever, squared, at which an error of heading is weighed against one of position. */
    private static final double LEVER_SQUARE_METRES = 100;

    /** Covariances among the keyframes of the old view. */
    interface Core {
        Optional<Covariance> between(int from, int to);
    }

    /**
     * How a keyframe hangs on its tree; a root hangs on itself.
     *
     * @param link its covariance as seen from its parent
     * @param total its covariance as seen from the root
     * @param doubt a length of the path that rises along it
     */
    private record Twig(int parent, int root, Covariance link, Covariance total, double doubt) {}

    private final int firstNew;
    private final Map<Integer, Twig> twigs = new HashMap<>();
    private MapView view;

    Outskirts(MapView old) {
        firstNew = old.nodeLimit();
        view = old;
    }

    void follow(MapView next, int[] changedConstraints) {
        view = next;
        Deque<Integer> pending = new ArrayDeque<>();
        for (int id : changedConstraints) {
            pending.add(id);
        }
        while (!pending.isEmpty()) {
            int id = pending.poll();
            Constraint constraint = view.hasConstraint(id) ? view.constraint(id) : null;
            if (constraint != null && constraint.enabled() && constraint.measurement() instanceof RelativePose link) {
                link.information().toCovariance().ifPresent(covariance -> {
                    hang(link.to(), link.from(), covariance, pending);
                    hang(
                            link.from(),
                            link.to(),
                            covariance.carriedBy(link.pose().inverse()),
                            pending);
                });
            }
        }
    }

    /** Empty if either keyframe hangs on nothing, or the core knows no way between their roots. */
    Optional<Covariance> between(int from, int to, Core core) {
        Twig first = twig(from);
        Twig second = twig(to);
        if (first == null || second == null || !view.hasNode(first.root) || !view.hasNode(second.root)) {
            return Optional.empty();
        }
        if (first.root == second.root) {
            return Optional.of(alongTree(from, to));
        }
        return core.between(first.root, second.root)
                .map(roots -> carried(roots, second.root, to)
                        .plus(carried(first.total, from, to))
                        .plus(second.total));
    }

    private Covariance alongTree(int from, int to) {
        Covariance sum = Covariance.ZERO;
        int[] ends = {from, to};
        while (ends[0] != ends[1]) {
            int deeper = doubt(ends[0]) > doubt(ends[1]) ? 0 : 1;
            Twig twig = twigs.get(ends[deeper]);
            if (twig == null) {
                break;
            }
            sum = sum.plus(carried(twig.link, ends[deeper], to));
            ends[deeper] = twig.parent;
        }
        return sum;
    }

    private void hang(int node, int parent, Covariance link, Deque<Integer> pending) {
        Twig above = twig(parent);
        if (node < firstNew || above == null) {
            return;
        }
        double doubt = Math.nextUp(above.doubt + link.xx() + link.yy() + LEVER_SQUARE_METRES * link.tt());
        if (doubt < doubt(node)) {
            twigs.put(
                    node,
                    new Twig(
                            parent,
                            above.root,
                            link,
                            carried(above.total, parent, node).plus(link),
                            doubt));
            for (int id : view.constraintsAt(node)) {
                pending.add(id);
            }
        }
    }

    private double doubt(int node) {
        Twig twig = twig(node);
        return twig == null ? Double.POSITIVE_INFINITY : twig.doubt;
    }

    private @Nullable Twig twig(int node) {
        return node < firstNew ? new Twig(node, node, Covariance.ZERO, Covariance.ZERO, 0) : twigs.get(node);
    }

    /** The effect on one keyframe of an error in the frame of another. */
    private Covariance carried(Covariance covariance, int node, int to) {
        Pose step = view.estimate(node).between(view.estimate(to));
        return covariance.carriedBy(step);
    }
}
