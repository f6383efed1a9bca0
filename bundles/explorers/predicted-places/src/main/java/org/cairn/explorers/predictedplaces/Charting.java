package org.cairn.explorers.predictedplaces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.lib.planning.Anchor;

/** Confirms places, infers their links and predicts further ones. */
final class Charting {
    private static final int DIRECTIONS = 36;

    /** A robot stops short of its goal, so a place may be this share of the spacing from the nearest. */
    private static final double LEAST_SPACING = 0.7;

    private static final double STEP_METRES = 0.1;

    /** A direction is open if the robot could drive on by this share of the spacing, so that no place hugs a wall. */
    private static final double ROOM_BEYOND = 0.7;

    private record Opening(double turn, double metres) {}

    private final PlaceGraph graph;
    private final double spacing;
    private final double clearance;

    Charting(PlaceGraph graph, PredictedPlacesOptions options) {
        this.graph = graph;
        spacing = options.placeMetres();
        clearance = options.clearanceMetres();
    }

    /** Whether a robot has got far enough from every confirmed place; less will do where it has {@code arrived}. */
    boolean isNew(Pose pose, boolean arrived) {
        return graph.within(arrived ? LEAST_SPACING * spacing : spacing, pose).stream()
                .noneMatch(place -> place.confirmed);
    }

    /** Makes a place where a scan was taken. */
    Place confirm(MapView view, int scan) {
        Place place = new Place(view, new Anchor(scan, Pose.IDENTITY), true);
        graph.within(LEAST_SPACING * spacing, place.pose).stream()
                .filter(other -> !other.confirmed)
                .forEach(graph::delete);
        // Lifelong mapping may have forgotten the ranges.
        if (view.scan(scan).beamCount() > 0) {
            OpenSpace space = new OpenSpace(view, scan, clearance, 3 * spacing);
            for (Place other : graph.within(2 * spacing, place.pose)) {
                if (space.along(bearing(place.pose, other.pose)) >= place.pose.distanceTo(other.pose)) {
                    place.linkTo(other);
                }
            }
            predict(view, place, space);
        }
        graph.add(place);
        return place;
    }

    static double bearing(Pose from, Pose to) {
        return Math.atan2(to.y() - from.y(), to.x() - from.x());
    }

    /** Nearest first, and the most open direction before others. A spot further out gets through a door whose sill is taken. */
    private void predict(MapView view, Place parent, OpenSpace space) {
        List<Place> near = new ArrayList<>(graph.within(3 * spacing, parent.pose));
        List<Opening> openings = IntStream.range(0, DIRECTIONS)
                .mapToDouble(i -> (i % 2 == 0 ? i : -i - 1) * Math.PI / DIRECTIONS)
                .mapToObj(turn -> new Opening(turn, space.along(parent.pose.theta() + turn)))
                .sorted(Comparator.comparingDouble(opening -> -opening.metres()))
                .toList();
        for (double metres = spacing; metres < 2 * spacing; metres += STEP_METRES) {
            for (Opening opening : openings) {
                Pose offset = new Pose(0, 0, opening.turn()).compose(new Pose(metres, 0, 0));
                Pose spot = parent.pose.compose(offset);
                if (opening.metres() >= metres + ROOM_BEYOND * spacing
                        && near.stream().allMatch(other -> other.pose.distanceTo(spot) > spacing - STEP_METRES / 2)) {
                    Place predicted = new Place(view, new Anchor(parent.anchor.scan(), offset), false);
                    parent.linkTo(predicted);
                    graph.add(predicted);
                    near.add(predicted);
                }
            }
        }
    }
}
