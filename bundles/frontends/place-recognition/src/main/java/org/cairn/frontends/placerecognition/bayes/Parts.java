package org.cairn.frontends.placerecognition.bayes;

import java.util.stream.IntStream;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;

/** Which recordings are joined, and so share a frame. */
final class Parts {
    private final int[] parent;

    Parts(MapView view) {
        parent = IntStream.range(0, view.recordings().size()).toArray();
        if (parent.length == 1) {
            return;
        }
        for (Constraint constraint : view.constraints()) {
            int[] recordings = constraint.measurement().nodes().stream()
                    .mapToInt(node -> view.node(node).scan())
                    .filter(scan -> scan != Node.NO_SCAN && constraint.enabled())
                    .map(scan -> view.scan(scan).recording())
                    .toArray();
            for (int other : recordings) {
                int a = of(recordings[0]);
                int b = of(other);
                parent[Math.max(a, b)] = Math.min(a, b);
            }
        }
    }

    /** The lowest recording that this one is joined to. */
    int of(int recording) {
        int at = recording;
        while (parent[at] != at) {
            at = parent[at];
        }
        return at;
    }
}
