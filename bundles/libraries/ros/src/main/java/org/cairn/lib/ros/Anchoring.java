package org.cairn.lib.ros;

import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;

/** Tells whether the latest scan's pose is in the map's frame, which it is not until a new recording has been found. */
final class Anchoring {
    private List<Integer> graph = List.of();
    private boolean anchored;

    boolean holdsIn(MapView view) {
        int robot = view.placement(view.scanCount() - 1).keyframe();
        List<Integer> current = List.of(
                robot,
                view.constraintLimit(),
                view.constraintCount(),
                view.recordings().size());
        if (!current.equals(graph)) {
            graph = current;
            anchored = view.recordings().size() == 1
                    || connects(view, robot, view.placement(0).keyframe());
        }
        return anchored;
    }

    private static boolean connects(MapView view, int from, int to) {
        BitSet reached = new BitSet();
        // Older nodes first, since the first keyframe is the oldest.
        Queue<Integer> waiting = new PriorityQueue<>(List.of(from));
        while (!waiting.isEmpty() && !reached.get(to)) {
            int node = waiting.remove();
            if (!reached.get(node)) {
                reached.set(node);
                IntStream.of(view.constraintsAt(node))
                        .mapToObj(view::constraint)
                        .filter(Constraint::enabled)
                        .forEach(constraint ->
                                waiting.addAll(constraint.measurement().nodes()));
            }
        }
        return reached.get(to);
    }
}
