package org.cairn.runtime.mapper.graph;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Proposal;
import org.cairn.runtime.mapper.Catalogue;

/**
 * Moves a recording into place at the first constraint that joins it to the rest of the map. Its frame was unrelated,
 * which is a start that no iterative back-end could be expected to recover from.
 *
 * @param view the map after any such move
 * @param moved the nodes that were moved
 */
public record Joining(MapView view, BitSet moved) {
    /** More than two scanners' reach, so that the walls of the two frames stay apart. */
    private static final double GAP_METRES = 60;

    /** Looks at the constraints from the id {@code firstNew} on. */
    public static Joining after(MapView start, int firstNew) {
        MapView view = start;
        BitSet moved = new BitSet();
        for (int id = firstNew;
                id < start.constraintLimit()
                        && (start.recordings().size() > 1 || start.floorPlan().isPresent());
                id++) {
            if (view.hasConstraint(id)
                    && view.constraint(id).enabled()
                    && view.constraint(id).measurement() instanceof Measurement.RelativePose link
                    && recording(view, link.from()) != recording(view, link.to())) {
                view = joined(view, id, link, moved);
            }
        }
        return new Joining(view, moved);
    }

    /** A free spot for a recording whose place in the map is not known yet. */
    public static Pose beside(MapView view) {
        return Stream.concat(
                        view.nodes().stream().map(node -> view.estimate(node.id())),
                        view.floorPlan().stream().flatMap(plan -> plan.corners().stream()))
                .max(Comparator.comparingDouble(Pose::x))
                .map(east -> new Pose(east.x() + GAP_METRES, east.y(), 0))
                .orElse(Pose.IDENTITY);
    }

    private static MapView joined(MapView view, int id, Measurement.RelativePose link, BitSet moved) {
        BitSet ofTo = Links.reach(view, link.to(), link.from(), id, Integer.MAX_VALUE);
        if (ofTo.get(link.from())) {
            return view;
        }
        BitSet ofFrom = Links.reach(view, link.from(), Links.NOWHERE, id, Integer.MAX_VALUE);
        Pose correction = view.estimate(link.from())
                .compose(link.pose())
                .compose(view.estimate(link.to()).inverse());
        boolean toIsNewer = ofTo.nextSetBit(0) > ofFrom.nextSetBit(0);
        BitSet moving = toIsNewer ? ofTo : ofFrom;
        Pose shift = toIsNewer ? correction : correction.inverse();
        Proposal.Builder moves = Proposal.on(view);
        moving.stream().forEach(node -> moves.move(node, shift.compose(view.estimate(node))));
        moved.or(moving);
        return view.apply(moves.build(), Catalogue.MAPPER);
    }

    private static int recording(MapView view, int node) {
        return Links.hasScan(view, node) ? view.scan(view.node(node).scan()).recording() : -1 - node;
    }
}
