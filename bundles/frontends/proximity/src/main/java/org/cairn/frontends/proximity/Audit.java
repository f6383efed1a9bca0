package org.cairn.frontends.proximity;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.lib.scans.Gaussians;

/**
 * Finds closures that the graph contradicts. A large error alone may only mean that the back-end has not caught up, so
 * a suspect is also compared with the most certain other path between its ends, which needs no estimates.
 */
final class Audit {
    private static final double SUSPECT_CHI2 = 16;
    private static final double CONTRADICTED_CHI2 = 40;
    /** A smaller disagreement is a covariance that was too sharp, not a wrong place. */
    private static final double HARMLESS_METRES = 0.3;

    private static final double HARMLESS_RADIANS = 0.06;
    private static final int CHECKS_PER_CALL = 64;
    private static final int MAX_PATH_NODES = 3000;

    private final String author;
    private final Set<Integer> cleared = new HashSet<>();
    private int cursor;

    private record Path(int end, Pose pose, Covariance covariance, double cost) {}

    Audit(String author) {
        this.author = author;
    }

    /** Looks at the newest constraints and the next few older ones, and names the worst false closure among them. */
    OptionalInt contradicted(MapView view) {
        int limit = view.constraintLimit();
        if (cursor >= limit) {
            cursor = 0;
            cleared.clear();
        }
        int worst = -1;
        double worstChi2 = SUSPECT_CHI2;
        for (int i = 0; i < 2 * CHECKS_PER_CALL; i++) {
            int id = i < CHECKS_PER_CALL ? limit - 1 - i : cursor++;
            if (view.hasConstraint(id) && isOwn(view.constraint(id)) && !cleared.contains(id)) {
                double chi2 = view.constraint(id).measurement().chi2(view::estimate);
                if (chi2 > worstChi2) {
                    worst = id;
                    worstChi2 = chi2;
                }
            }
        }
        if (worst < 0) {
            return OptionalInt.empty();
        }
        cleared.add(worst);
        return isContradicted(view, worst) ? OptionalInt.of(worst) : OptionalInt.empty();
    }

    private boolean isOwn(Constraint constraint) {
        return constraint.kind() == Constraint.Kind.LOOP
                && constraint.enabled()
                && !constraint.pinned()
                && constraint.author().equals(author);
    }

    private static boolean isContradicted(MapView view, int id) {
        if (!(view.constraint(id).measurement() instanceof RelativePose closure)) {
            return false;
        }
        Covariance own = closure.information().toCovariance().orElse(Covariance.ZERO);
        return otherPath(view, closure, id)
                .filter(path -> path.pose.distanceTo(closure.pose()) > HARMLESS_METRES
                        || Math.abs(path.pose.between(closure.pose()).theta()) > HARMLESS_RADIANS)
                .filter(path ->
                        Gaussians.chi2(path.pose, closure.pose(), path.covariance.plus(own)) > CONTRADICTED_CHI2)
                .isPresent();
    }

    private static Optional<Path> otherPath(MapView view, RelativePose closure, int without) {
        Queue<Path> open = new PriorityQueue<>(Comparator.comparingDouble(Path::cost));
        Set<Integer> settled = new HashSet<>();
        open.add(new Path(closure.from(), Pose.IDENTITY, Covariance.ZERO, 0));
        while (!open.isEmpty() && settled.size() < MAX_PATH_NODES) {
            Path path = open.remove();
            if (path.end == closure.to()) {
                return Optional.of(path);
            }
            if (settled.add(path.end)) {
                for (int id : view.constraintsAt(path.end)) {
                    Constraint next = view.constraint(id);
                    if (id != without && next.enabled() && next.measurement() instanceof RelativePose link) {
                        link.information().toCovariance().ifPresent(error -> open.add(extended(path, link, error)));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static Path extended(Path path, RelativePose link, Covariance error) {
        boolean forward = link.from() == path.end;
        Pose step = forward ? link.pose() : link.pose().inverse();
        return new Path(
                forward ? link.to() : link.from(),
                path.pose.compose(step),
                path.covariance.carriedBy(step).plus(forward ? error : error.carriedBy(step)),
                path.cost + error.xx() + error.yy() + error.tt());
    }
}
