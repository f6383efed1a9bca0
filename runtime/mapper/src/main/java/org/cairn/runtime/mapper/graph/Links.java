package org.cairn.runtime.mapper.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;

/** Walks the graph along its enabled constraints. */
public final class Links {
    /** Stands for no node. */
    public static final int NOWHERE = -1;

    private Links() {}

    public static boolean connected(MapView view, int from, int to) {
        return reach(view, from, to, view.constraintLimit(), Integer.MAX_VALUE).get(to);
    }

    /**
     * The nodes that a breadth-first walk finds.
     *
     * @param goal ends the walk when it is found; may be {@link #NOWHERE}
     * @param constraintLimit only constraints with lower ids are followed
     * @param nodeBudget ends the walk when about this many have been found
     */
    static BitSet reach(MapView view, int start, int goal, int constraintLimit, int nodeBudget) {
        BitSet seen = new BitSet();
        seen.set(start);
        Queue<Integer> frontier = new ArrayDeque<>(List.of(start));
        int found = 1;
        while (!frontier.isEmpty() && found < nodeBudget && (goal == NOWHERE || !seen.get(goal))) {
            for (Constraint constraint : at(view, frontier.remove())) {
                for (int next : constraint.measurement().nodes()) {
                    if (constraint.id() < constraintLimit && !seen.get(next)) {
                        seen.set(next);
                        frontier.add(next);
                        found++;
                    }
                }
            }
        }
        return seen;
    }

    /** The enabled constraints that measure a node. */
    static List<Constraint> at(MapView view, int node) {
        List<Constraint> enabled = new ArrayList<>();
        for (int id : view.constraintsAt(node)) {
            if (view.constraint(id).enabled()) {
                enabled.add(view.constraint(id));
            }
        }
        return enabled;
    }

    /** Whether a node was made from a scan. */
    public static boolean hasScan(MapView view, int node) {
        return view.hasNode(node) && view.node(node).scan() != Node.NO_SCAN;
    }

    /** The keyframe that defines the map's frame: the floor plan's, or else the first scan's. */
    public static int origin(MapView view) {
        return view.hasNode(0) && !hasScan(view, 0) && view.floorPlan().isPresent()
                ? 0
                : view.placement(0).keyframe();
    }

    /** The keyframe that the latest scan is placed on. */
    public static int latestKeyframe(MapView view) {
        return view.placement(view.scanCount() - 1).keyframe();
    }

    /** The keyframe closest to a position, of a map that has one. */
    public static int nearestKeyframe(MapView view, Pose pose) {
        return view.nodes().stream()
                .filter(node -> node.kind() == Node.Kind.KEYFRAME)
                .min(Comparator.comparingDouble(node -> view.estimate(node.id()).distanceTo(pose)))
                .orElseThrow()
                .id();
    }
}
