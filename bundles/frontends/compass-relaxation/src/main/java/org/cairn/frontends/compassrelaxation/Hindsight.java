package org.cairn.frontends.compassrelaxation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;

/**
 * Does the dead reckoning of recent places again when the compass sense or the odometer's scale has improved. Each
 * place moves with the one that it was reckoned from, and keeps what relaxation has added.
 */
final class Hindsight {
    private static final int MOST_PLACES = 250;
    /** Less is left to add up, so that links are not replaced for nothing. */
    private static final double LEAST_CHANGE = 0.002;

    /** Oldest first. */
    private final Deque<Reckoned> places = new ArrayDeque<>();

    private record Reckoned(int place, int from, DoubleSupplier heading, double usedHeading, double usedScale) {}

    /** Notes a place, which is reckoned from itself if the journey starts there. */
    void add(int place, int from, DoubleSupplier heading, double scale) {
        places.add(new Reckoned(place, from, heading, heading.getAsDouble(), scale));
        if (places.size() > MOST_PLACES) {
            places.remove();
        }
    }

    /**
     * Proposes the places' new coordinates.
     *
     * @param links whether the links were reckoned too, and not matched
     * @return false if nothing has changed enough
     */
    boolean revise(MapView view, double scale, boolean links, Proposal.Builder proposal) {
        places.removeIf(known -> !view.hasNode(known.place)
                || !view.hasNode(known.from)
                || view.node(known.place).fixed());
        if (places.stream()
                .noneMatch(known -> Math.abs(known.heading.getAsDouble() - known.usedHeading) > LEAST_CHANGE
                        || Math.abs(scale - known.usedScale) > LEAST_CHANGE / 2)) {
            return false;
        }
        Map<Integer, Pose> revised = new LinkedHashMap<>();
        Map<Integer, Double> stretches = new HashMap<>();
        for (int i = places.size(); i > 0; i--) {
            Reckoned known = places.remove();
            double heading = known.heading.getAsDouble();
            double stretch = scale / known.usedScale;
            Pose old = view.estimate(known.place);
            Pose step = view.estimate(known.from).between(old);
            Pose position = revised.getOrDefault(known.from, view.estimate(known.from))
                    .compose(new Pose(stretch * step.x(), stretch * step.y(), 0));
            revised.put(known.place, new Pose(position.x(), position.y(), old.theta() + heading - known.usedHeading));
            stretches.put(known.place, stretch);
            places.add(new Reckoned(known.place, known.from, known.heading, heading, scale));
        }
        revised.forEach(proposal::move);
        if (links) {
            reviseLinks(view, revised, stretches, proposal);
        }
        return true;
    }

    private static void reviseLinks(
            MapView view, Map<Integer, Pose> revised, Map<Integer, Double> stretches, Proposal.Builder proposal) {
        IntToDoubleFunction turn =
                place -> revised.getOrDefault(place, view.estimate(place)).theta()
                        - view.estimate(place).theta();
        int[] touched = revised.keySet().stream()
                .flatMapToInt(place -> Arrays.stream(view.constraintsAt(place)))
                .distinct()
                .toArray();
        for (int id : touched) {
            Constraint constraint = view.constraint(id);
            if (constraint.author().equals(CompassRelaxationPlugin.ID)
                    && constraint.measurement() instanceof RelativePose link) {
                double stretch = stretches.getOrDefault(link.to(), 1.0);
                Pose pose = new Pose(
                        stretch * link.pose().x(),
                        stretch * link.pose().y(),
                        link.pose().theta() + turn.applyAsDouble(link.to()) - turn.applyAsDouble(link.from()));
                proposal.replaceConstraint(id, new RelativePose(link.from(), link.to(), pose, link.information()));
            }
        }
    }
}
