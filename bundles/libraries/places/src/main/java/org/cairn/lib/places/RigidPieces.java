package org.cairn.lib.places;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.cairn.api.map.Changes;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;

/** The graph as pieces that its sound links hold together, and the weak links between them. It follows the map. */
final class RigidPieces {
    /** With the least jump on top, no evidence outweighs a link that is supported this well. */
    private static final double SOUND = Surprise.MAX - Surprise.ofJump(0);

    private static final int NONE = -1;

    /** A constraint that might give way, at the surprise {@code support}. */
    record WeakLink(int id, int from, int to, double support, boolean isClosure) {}

    private final Map<Integer, WeakLink> weak = new TreeMap<>();
    private MapView view = MapView.EMPTY;
    /** A union-find forest, whose roots are the pieces' lowest nodes. */
    private int[] parent = new int[0];

    private int fixed = NONE;

    void update(MapView next) {
        if (next.equals(view)) {
            return;
        }
        Changes changes = next.since(view);
        boolean split = false;
        for (int id : changes.constraints()) {
            split |= weak.remove(id) == null
                    && view.hasConstraint(id)
                    && view.constraint(id).enabled();
            if (next.hasConstraint(id) && next.constraint(id).enabled()) {
                weigh(next, next.constraint(id));
            }
        }
        view = next;
        if (split || parent.length < view.nodeLimit()) {
            parent = new int[2 * view.nodeLimit()];
            Arrays.setAll(parent, node -> node);
            fixed = NONE;
            changes = view.since(MapView.EMPTY);
        }
        Arrays.stream(changes.nodes()).forEach(this::joinIfFixed);
        Arrays.stream(changes.constraints()).forEach(this::joinIfSound);
    }

    /** The lowest node of a node's piece. */
    int of(int node) {
        int root = node;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    Collection<WeakLink> weakLinks() {
        return weak.values();
    }

    private void weigh(MapView map, Constraint constraint) {
        double support = LinkSupport.of(map, constraint);
        if (support < SOUND) {
            int from = constraint.measurement().nodes().get(0);
            int to = constraint.measurement().nodes().get(1);
            boolean isClosure = constraint.kind() == Constraint.Kind.LOOP;
            weak.put(constraint.id(), new WeakLink(constraint.id(), from, to, support, isClosure));
        }
    }

    private void joinIfFixed(int node) {
        if (view.hasNode(node) && view.node(node).fixed()) {
            fixed = fixed == NONE ? node : fixed;
            join(fixed, node);
        }
    }

    private void joinIfSound(int id) {
        if (view.hasConstraint(id) && view.constraint(id).enabled() && !weak.containsKey(id)) {
            int first = view.constraint(id).measurement().nodes().get(0);
            view.constraint(id).measurement().nodes().forEach(node -> join(first, node));
        }
    }

    private void join(int a, int b) {
        int first = of(a);
        int second = of(b);
        parent[Math.max(first, second)] = Math.min(first, second);
    }
}
