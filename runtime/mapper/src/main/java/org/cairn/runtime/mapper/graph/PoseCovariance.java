package org.cairn.runtime.mapper.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.Changes;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Placement;
import org.cairn.api.plugin.Fix;

/**
 * How sure the robot's pose is in the map's frame, at a cost that does not grow with the map. Each keyframe keeps the
 * covariance of the surest path that has reached it, so this is an upper bound.
 */
public final class PoseCovariance {
    private static final Covariance LEAST = Covariance.ofSigmas(0.01, 0.01, 0.003);

    private final Map<Integer, Covariance> reached = new HashMap<>();
    private MapView seen = MapView.EMPTY;

    /** The fix of the view's latest scan, which is located if constraints lead there from the map's origin. */
    public synchronized Fix of(MapView view) {
        follow(view);
        int latest = view.scanCount() - 1;
        Placement placement = view.placement(latest);
        Covariance keyframe = reached.get(placement.keyframe());
        if (keyframe == null) {
            return Fix.NONE;
        }
        Covariance scan = keyframe.carriedBy(placement.offset()).plus(LEAST);
        // Rounding can spoil the sum along a path of kilometres.
        Covariance sound = scan.isPositiveDefinite() ? scan : new Covariance(scan.xx(), 0, 0, scan.yy(), 0, scan.tt());
        return new Fix(true, List.of(new Fix.Hypothesis(view.scanPose(latest), sound, 1)));
    }

    /** Call it when constraints have been taken away that no others replace. */
    /** Goes on from where another has got to, which saves following a whole map. */
    public synchronized void copyInto(PoseCovariance other) {
        other.reset();
        other.reached.putAll(reached);
        other.seen = seen;
    }

    public synchronized void reset() {
        reached.clear();
        seen = MapView.EMPTY;
    }

    private void follow(MapView view) {
        Changes changes = view.since(seen);
        int[] constraints = changes.constraints();
        for (int id : constraints) {
            if (!reached.isEmpty()
                    && view.hasConstraint(id)
                    && !view.constraint(id).enabled()) {
                reset();
                follow(view);
                return;
            }
        }
        reached.put(Links.origin(view), Covariance.ZERO);
        Queue<Integer> improved = new PriorityQueue<>();
        for (int id : constraints) {
            if (view.hasConstraint(id)) {
                relax(view.constraint(id), improved);
            }
        }
        while (!improved.isEmpty()) {
            Links.at(view, improved.remove()).forEach(constraint -> relax(constraint, improved));
        }
        for (int node : changes.nodes()) {
            if (!view.hasNode(node)) {
                reached.remove(node);
            }
        }
        seen = view;
    }

    /** A better path is passed on only to later keyframes, since those lead to the robot. */
    private void relax(Constraint constraint, Queue<Integer> improved) {
        List<Integer> nodes = constraint.enabled() ? constraint.measurement().nodes() : List.of();
        for (int from : nodes) {
            Covariance start = reached.get(from);
            for (int to : nodes) {
                Covariance old = reached.get(to);
                if (start != null && (old == null || to > from)) {
                    Step.along(constraint.measurement(), from, to)
                            .map(step -> start.carriedBy(step.pose()).plus(step.covariance()))
                            .filter(path -> old == null || path.xx() + path.yy() < 0.9 * (old.xx() + old.yy()))
                            .ifPresent(path -> {
                                reached.put(to, path);
                                improved.add(to);
                            });
                }
            }
        }
    }
}
