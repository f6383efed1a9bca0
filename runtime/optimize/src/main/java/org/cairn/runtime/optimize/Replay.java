package org.cairn.runtime.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Measurement.Prior;
import org.cairn.api.map.Measurement.RelativePoint;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;

/**
 * Grows a file's graph as a robot would have: a pose at a time, each with its edges to what is already there, and a
 * landmark when it is first seen. The growing map has ids of its own, since a map's ids rise as it grows.
 */
final class Replay {
    private static final int NOT_YET = -1;

    private final MapView whole;
    private final int[] grownIds;
    /** By the id of a constraint of the growing map: its id in the whole one. */
    private final List<Integer> origins = new ArrayList<>();

    private MapView grown = MapView.EMPTY;
    private int nodes;

    Replay(MapView whole) {
        this.whole = whole;
        grownIds = new int[whole.nodeLimit()];
        Arrays.fill(grownIds, NOT_YET);
    }

    /** Commits what {@code update} proposes after every pose, and returns the grown map. */
    MapView feed(Function<MapView, Proposal> update) {
        for (Node node : whole.nodes()) {
            if (node.kind() == Node.Kind.KEYFRAME) {
                addPose(node);
                grown = grown.apply(update.apply(grown), Optimization.AUTHOR);
            }
        }
        MapBuilder map = grown.toBuilder();
        List<Constraint> priors = new ArrayList<>();
        for (Node unseen : whole.nodes()) {
            if (grownIds[unseen.id()] == NOT_YET) {
                add(map, unseen, whole.estimate(unseen.id()), priors);
            }
        }
        return finish(map, priors);
    }

    /** The whole graph with a grown map's estimates, and without the closures that a back-end disabled in it. */
    MapView withEstimatesOf(MapView solved) {
        Proposal.Builder proposal = Proposal.on(whole);
        for (Node node : whole.nodes()) {
            proposal.move(node.id(), solved.estimate(grownIds[node.id()]));
        }
        for (Constraint constraint : solved.constraints()) {
            if (!constraint.enabled()) {
                proposal.setEnabled(origins.get(constraint.id()), false);
            }
        }
        return whole.apply(proposal.build(), Optimization.AUTHOR);
    }

    private void addPose(Node node) {
        MapBuilder map = grown.toBuilder();
        List<Constraint> ready = new ArrayList<>();
        Pose pose = predict(node);
        add(map, node, pose, ready);
        for (int id : whole.constraintsAt(node.id())) {
            if (whole.constraint(id).measurement() instanceof RelativePoint sighting
                    && grownIds[sighting.landmark()] == NOT_YET) {
                Pose point = pose.compose(new Pose(sighting.x(), sighting.y(), 0));
                add(map, whole.node(sighting.landmark()), new Pose(point.x(), point.y(), 0), ready);
            }
        }
        grown = finish(map, ready);
    }

    /** From odometry, or else from any edge to an earlier pose. */
    private Pose predict(Node node) {
        Pose pose = whole.estimate(node.id());
        for (int id : whole.constraintsAt(node.id())) {
            Constraint constraint = whole.constraint(id);
            if (constraint.enabled() && constraint.measurement() instanceof RelativePose link) {
                int other = grownIds[link.to() == node.id() ? link.from() : link.to()];
                if (other != NOT_YET) {
                    pose = grown.estimate(other)
                            .compose(
                                    link.to() == node.id()
                                            ? link.pose()
                                            : link.pose().inverse());
                    if (constraint.kind() == Constraint.Kind.ODOMETRY) {
                        break;
                    }
                }
            }
        }
        return pose;
    }

    /** Adds a node, and collects the constraints that lacked only it. */
    private void add(MapBuilder map, Node node, Pose estimate, List<Constraint> ready) {
        grownIds[node.id()] = nodes;
        map.put(
                new Node(nodes++, node.kind(), Node.NO_SCAN, node.fixed()),
                node.fixed() ? whole.estimate(node.id()) : estimate);
        for (int id : whole.constraintsAt(node.id())) {
            Constraint constraint = whole.constraint(id);
            if (constraint.enabled()
                    && constraint.measurement().nodes().stream().allMatch(end -> grownIds[end] != NOT_YET)) {
                ready.add(constraint);
            }
        }
    }

    private MapView finish(MapBuilder map, List<Constraint> ready) {
        int id = grown.constraintLimit();
        for (Constraint old : ready) {
            origins.add(old.id());
            map.put(new Constraint(id++, renumbered(old.measurement()), old.kind(), old.author(), true, false));
        }
        return map.build();
    }

    private Measurement renumbered(Measurement measurement) {
        if (measurement instanceof RelativePose m) {
            return new RelativePose(grownIds[m.from()], grownIds[m.to()], m.pose(), m.information());
        }
        if (measurement instanceof RelativePoint m) {
            return new RelativePoint(grownIds[m.from()], grownIds[m.landmark()], m.x(), m.y(), m.information());
        }
        Prior m = (Prior) measurement;
        return new Prior(grownIds[m.node()], m.pose(), m.information());
    }
}
