package org.cairn.frontends.compassrelaxation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;

/**
 * Does the dead reckoning of recent places and links again as the compass sense improves. Each place moves with the one
 * that it was reckoned from, and keeps what matching and relaxation have added.
 */
final class Hindsight {
    /** In metres or radians. Less is left to add up, so that links are not replaced for nothing. */
    private static final double LEAST_CHANGE = 0.002;

    /** Oldest first. */
    private final Deque<Leg> legs = new ArrayDeque<>();

    /** The heading of the compass's zero in the map, before anyone else turned that. */
    private double north;

    /** The drive from one place to another, which made the second or only the link to it. */
    private final class Leg {
        final int from;
        final int to;
        final boolean madePlace;
        final Supplier<Pose> start;
        final Supplier<Pose> end;

        /** What the map has of it. */
        Pose used;

        Leg(int from, int to, boolean madePlace, Supplier<Pose> start, Supplier<Pose> end) {
            this.from = from;
            this.to = to;
            this.madePlace = madePlace;
            this.start = start;
            this.end = end;
            used = reckon();
        }

        /** The way driven, along the map's axes, and the heading at its end. */
        Pose reckon() {
            return rotated(difference(end.get(), positionOf(start.get())), north, north);
        }
    }

    private record Ends(int from, int to) {}

    Hindsight(double north) {
        this.north = north;
    }

    double north() {
        return north;
    }

    /** Notes a leg. The place where a journey starts is reckoned from itself. */
    void add(int from, int to, boolean madePlace, Supplier<Pose> start, Supplier<Pose> end) {
        legs.add(new Leg(from, to, madePlace, start, end));
        if (legs.size() > CompassSense.IMPROVING_MARKS) {
            legs.remove();
        }
    }

    /**
     * Proposes the places' new coordinates. On average their headings stay as they were, so the map does not swing.
     *
     * @param frameTurn by how much others have turned the map
     * @param links whether the links were reckoned too, and not matched
     * @return false if nothing has changed enough
     */
    boolean revise(MapView view, double frameTurn, boolean links, Proposal.Builder proposal) {
        legs.removeIf(leg -> !view.hasNode(leg.from)
                || !view.hasNode(leg.to)
                || view.node(leg.to).fixed());
        north -= legs.stream()
                .mapToDouble(leg -> difference(leg.reckon(), leg.used).theta())
                .average()
                .orElse(0);
        Map<Integer, Pose> moves = new LinkedHashMap<>();
        Map<Ends, Pose> changes = new HashMap<>();
        for (Leg leg : legs) {
            Pose reckoned = leg.reckon();
            Pose change = rotated(difference(reckoned, leg.used), frameTurn, 0);
            if (Math.max(change.length(), Math.abs(change.theta())) > LEAST_CHANGE) {
                leg.used = reckoned;
                changes.put(new Ends(leg.from, leg.to), change);
            } else {
                change = Pose.IDENTITY;
            }
            if (leg.madePlace && (moves.containsKey(leg.from) || !change.equals(Pose.IDENTITY))) {
                moves.put(leg.to, sum(change, positionOf(moves.getOrDefault(leg.from, Pose.IDENTITY))));
            }
        }
        moves.forEach((place, move) -> proposal.move(place, sum(view.estimate(place), move)));
        if (links) {
            reviseLinks(view, moves, changes, proposal);
        }
        return !changes.isEmpty();
    }

    /** A link was measured along the compass's axes, so it does not turn with the place that it leaves. */
    private static void reviseLinks(
            MapView view, Map<Integer, Pose> moves, Map<Ends, Pose> changes, Proposal.Builder proposal) {
        int[] touched = changes.keySet().stream()
                .flatMapToInt(ends -> Arrays.stream(view.constraintsAt(ends.to)))
                .distinct()
                .sorted()
                .toArray();
        for (int id : touched) {
            Constraint constraint = view.constraint(id);
            if (constraint.author().equals(CompassRelaxationPlugin.ID)
                    && constraint.measurement() instanceof RelativePose link) {
                double heading = view.estimate(link.from()).theta();
                double fromTurn = moves.getOrDefault(link.from(), Pose.IDENTITY).theta();
                double toTurn = moves.getOrDefault(link.to(), Pose.IDENTITY).theta();
                Pose change = changes.getOrDefault(new Ends(link.from(), link.to()), Pose.IDENTITY);
                Pose inMap = sum(rotated(link.pose(), heading, 0), positionOf(change));
                Pose revised = rotated(inMap, -heading - fromTurn, toTurn - fromTurn);
                proposal.replaceConstraint(id, new RelativePose(link.from(), link.to(), revised, link.information()));
            }
        }
    }

    /** With its position rotated about the origin, and its heading turned. */
    private static Pose rotated(Pose pose, double rotation, double turn) {
        Pose position = new Pose(0, 0, rotation).compose(pose);
        return new Pose(position.x(), position.y(), pose.theta() + turn);
    }

    private static Pose positionOf(Pose pose) {
        return new Pose(pose.x(), pose.y(), 0);
    }

    private static Pose sum(Pose a, Pose b) {
        return new Pose(a.x() + b.x(), a.y() + b.y(), a.theta() + b.theta());
    }

    private static Pose difference(Pose a, Pose b) {
        return new Pose(a.x() - b.x(), a.y() - b.y(), Pose.wrap(a.theta() - b.theta()));
    }
}
