package org.cairn.api.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;

/**
 * Nodes that enabled constraints join, which can be solved apart from the rest. Holding what {@link #isHeld} says makes
 * its normal equations regular, and anchors it as a back-end has to. Immutable.
 */
public final class ConnectedPart {
    private static final int HEADING = 2;

    private final MapView view;
    private final List<Integer> nodes;
    private final List<Constraint> constraints;
    private final int anchor;
    private final boolean positionKnown;
    private final boolean headingKnown;

    private ConnectedPart(MapView view, List<Integer> nodes, List<Constraint> constraints) {
        this.view = view;
        this.nodes = nodes;
        this.constraints = constraints;
        anchor = nodes.stream().filter(this::isKeyframe).findFirst().orElse(nodes.get(0));
        Set<Integer> placed = new HashSet<>(
                nodes.stream().filter(node -> view.node(node).fixed()).toList());
        boolean turned = placed.stream().anyMatch(this::isKeyframe);
        for (Constraint constraint : constraints) {
            if (constraint.measurement() instanceof Measurement.Prior prior) {
                if (prior.information().get(0, 0) > 0 && prior.information().get(1, 1) > 0) {
                    placed.add(prior.node());
                }
                turned |= prior.information().get(HEADING, HEADING) > 0 && isKeyframe(prior.node());
            }
        }
        positionKnown = !placed.isEmpty();
        // The positions of two nodes give the heading too.
        headingKnown = turned || placed.size() > 1;
    }

    /** Every node is in one of them. They are in the order of their lowest nodes. */
    public static List<ConnectedPart> of(MapView view) {
        List<ConnectedPart> parts = new ArrayList<>();
        BitSet reached = new BitSet();
        for (Node first : view.nodes()) {
            if (!reached.get(first.id())) {
                parts.add(around(first.id(), view, reached));
            }
        }
        return List.copyOf(parts);
    }

    /** Their ids, ascending. */
    public List<Integer> nodes() {
        return nodes;
    }

    /** The enabled ones, by ascending id. */
    public List<Constraint> constraints() {
        return constraints;
    }

    /**
     * Whether a coordinate has to stay as it is: any of a fixed node, a landmark's heading, and those of the lowest
     * keyframe that fixed nodes and priors leave free.
     *
     * @param coordinate 0 for x, 1 for y and 2 for θ
     */
    public boolean isHeld(int node, int coordinate) {
        boolean known = coordinate == HEADING ? headingKnown : positionKnown;
        return view.node(node).fixed() || (coordinate == HEADING && !isKeyframe(node)) || (node == anchor && !known);
    }

    private boolean isKeyframe(int node) {
        return view.node(node).kind() == Node.Kind.KEYFRAME;
    }

    private static ConnectedPart around(int first, MapView view, BitSet reached) {
        List<Integer> nodes = new ArrayList<>(List.of(first));
        Map<Integer, Constraint> constraints = new TreeMap<>();
        reached.set(first);
        for (int next = 0; next < nodes.size(); next++) {
            for (int id : view.constraintsAt(nodes.get(next))) {
                Constraint constraint = view.constraint(id);
                if (constraint.enabled() && constraints.put(id, constraint) == null) {
                    constraint.measurement().nodes().stream()
                            .filter(node -> !reached.get(node))
                            .forEach(nodes::add);
                    constraint.measurement().nodes().forEach(reached::set);
                }
            }
        }
        return new ConnectedPart(view, nodes.stream().sorted().toList(), List.copyOf(constraints.values()));
    }
}
