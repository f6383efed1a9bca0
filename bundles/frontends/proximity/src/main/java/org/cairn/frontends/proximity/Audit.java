package org.cairn.frontends.proximity;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.lib.places.Surprise;
import org.cairn.lib.scans.Gaussians;

/**
 * Finds closures that the graph contradicts. A large error alone may only mean that the back-end has not caught up, so
 * a suspect is also compared with the most certain other path between its ends, which needs no estimates.
 */
final class Audit {
    private static final double SUSPECT_CHI2 = 16;
    private static final double CONTRADICTED_CHI2 = 25;
    private static final int CHECKS_PER_CALL = 64;
    private static final int MAX_PATH_NODES = 3000;

    /** Closures whose ends are both this near along the way were found together, and stand or fall together. */
    private static final double GROUP_METRES = 10;

    private static final int GROUP_SEARCH = 100;

    private final String author;
    private final KeyframeIndex keyframeIndex;
    private final Set<Integer> cleared = new HashSet<>();
    private int cursor;

    private record Path(int end, Pose pose, Covariance covariance, double cost, int newestClosure) {}

    Audit(String author, KeyframeIndex keyframeIndex) {
        this.keyframeIndex = keyframeIndex;
        this.author = author;
    }

    /** Looks at the newest constraints and the next few older ones, and judges the worst closure among them. */
    List<Integer> contradicted(MapView view) {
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
            return List.of();
        }
        cleared.add(worst);
        return judge(view, worst);
    }

    private boolean isOwn(Constraint constraint) {
        return constraint.kind() == Constraint.Kind.LOOP
                && constraint.enabled()
                && !constraint.pinned()
                && constraint.author().equals(author);
    }

    /**
     * A closure falls to its own group, and a lone one to any path. A group outweighs tracking, which may have slipped, and
     * falls only to a later group that is at least as large.
     */
    private List<Integer> judge(MapView view, int id) {
        if (!(view.constraint(id).measurement() instanceof RelativePose closure)) {
            return List.of();
        }
        List<Integer> group = group(view, id);
        if (otherPath(view, closure, List.of(id))
                .filter(path -> group.contains(path.newestClosure) && contradicts(path, closure))
                .isPresent()) {
            return List.of(id);
        }
        return otherPath(view, closure, group)
                .filter(path -> contradicts(path, closure))
                .filter(path -> group.size() == 1
                        || (path.newestClosure > id
                                && group(view, path.newestClosure).size() >= group.size()))
                .map(path -> group)
                .orElse(List.of());
    }

    private List<Integer> group(MapView view, int id) {
        List<Integer> ends = view.constraint(id).measurement().nodes();
        return IntStream.rangeClosed(id - GROUP_SEARCH, id + GROUP_SEARCH)
                .filter(other -> view.hasConstraint(other)
                        && isOwn(view.constraint(other))
                        && view.constraint(other).measurement() instanceof RelativePose link
                        && (other == id
                                || (keyframeIndex.driven(link.from(), ends.get(0)) <= GROUP_METRES
                                        && keyframeIndex.driven(link.to(), ends.get(1)) <= GROUP_METRES)))
                .boxed()
                .toList();
    }

    private static boolean contradicts(Path path, RelativePose closure) {
        Covariance own = closure.information().toCovariance().orElse(Covariance.ZERO);
        Covariance spread = path.covariance.plus(own).plus(Surprise.RESOLUTION);
        return Gaussians.chi2(path.pose, closure.pose(), spread) > CONTRADICTED_CHI2;
    }

    private static Optional<Path> otherPath(MapView view, RelativePose closure, List<Integer> without) {
        Queue<Path> open = new PriorityQueue<>(Comparator.comparingDouble(Path::cost));
        Set<Integer> settled = new HashSet<>();
        open.add(new Path(closure.from(), Pose.IDENTITY, Covariance.ZERO, 0, -1));
        while (!open.isEmpty() && settled.size() < MAX_PATH_NODES) {
            Path path = open.remove();
            if (path.end == closure.to()) {
                return Optional.of(path);
            }
            if (settled.add(path.end)) {
                for (int id : view.constraintsAt(path.end)) {
                    Constraint next = view.constraint(id);
                    if (!without.contains(id) && next.enabled() && next.measurement() instanceof RelativePose link) {
                        int newest = next.kind() == Constraint.Kind.LOOP
                                ? Math.max(id, path.newestClosure)
                                : path.newestClosure;
                        link.information()
                                .toCovariance()
                                .ifPresent(error -> open.add(extended(path, link, error, newest)));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static Path extended(Path path, RelativePose link, Covariance error, int newestClosure) {
        boolean forward = link.from() == path.end;
        Pose step = forward ? link.pose() : link.pose().inverse();
        return new Path(
                forward ? link.to() : link.from(),
                path.pose.compose(step),
                path.covariance.carriedBy(step).plus(forward ? error : error.carriedBy(step)),
                path.cost + error.xx() + error.yy() + error.tt(),
                newestClosure);
    }
}
