package org.cairn.explorers.predictedplaces;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Explorer;
import org.cairn.api.plugin.Progress;
import org.jspecify.annotations.Nullable;

/** Moves link by link towards the nearest predicted place, until each has been confirmed or deleted. */
final class PredictedPlacesExplorer implements Explorer {
    /** The robot need not stop at a place: this near, it gets the next. */
    private static final double PASSING_METRES = 0.3;

    /** A robot that drives this many times a link's length has gone another way. */
    private static final double DETOUR = 2.5;

    /** One link to drive. */
    private record Leg(Place from, Place to, Pose goal) {}

    private final Context context;
    private final PredictedPlacesOptions options;
    private final PlaceGraph graph = new PlaceGraph();
    private final Charting charting;
    private @Nullable Place current;
    private @Nullable Leg leg;
    private Pose lastPose = Pose.IDENTITY;
    private double metresLeft;
    private int scansSeen;
    private int forced;
    private int failed;

    PredictedPlacesExplorer(Context context) {
        this.context = context;
        options = context.options(PredictedPlacesOptions.class);
        charting = new Charting(graph, options);
    }

    /** Charts what the robot drove without this worker, as if it had been sent there. */
    @Override
    public void catchUp(MapView view) {
        graph.follow(view);
        for (; scansSeen < view.scanCount(); scansSeen++) {
            Pose pose = view.scanPose(scansSeen);
            Place before = current;
            Place here = charting.isNew(pose, false)
                    ? charting.confirm(view, scansSeen)
                    : graph.nearestConfirmed(pose).orElseThrow();
            if (before == null || before.pose.distanceTo(here.pose) > 2 * options.placeMetres()) {
                current = here;
            } else if (!before.equals(here) && here.pose.distanceTo(pose) < options.placeMetres() / 2) {
                before.linkTo(here).succeed();
                current = here;
            }
        }
    }

    @Override
    public Optional<Pose> next(MapView view, Progress progress) {
        Pose robot = view.scanPose(view.scanCount() - 1);
        metresLeft -= robot.distanceTo(lastPose);
        lastPose = robot;
        Leg driven = leg;
        if (driven == null || progress == Progress.NO_GOAL) {
            catchUp(view);
            leg = towardsNearestPrediction();
        } else {
            scansSeen = view.scanCount();
            boolean arrived = progress == Progress.ARRIVED || robot.distanceTo(driven.goal()) < PASSING_METRES;
            boolean isNew = !driven.to().confirmed && charting.isNew(robot, arrived);
            if (isNew || arrived || progress == Progress.FAILED || metresLeft < 0) {
                graph.follow(view);
                leg = isNew ? confirm(view, driven) : conclude(driven, arrived);
                report();
            }
        }
        return Optional.ofNullable(leg).map(Leg::goal);
    }

    private @Nullable Leg confirm(MapView view, Leg driven) {
        graph.delete(driven.to());
        Place place = charting.confirm(view, view.scanCount() - 1);
        driven.from().linkTo(place).succeed();
        current = place;
        Optional<Place> across = acrossALoop(place);
        forced += across.isPresent() ? 1 : 0;
        return across.isPresent() ? start(place, across.get()) : towardsNearestPrediction();
    }

    private @Nullable Leg conclude(Leg driven, boolean arrived) {
        if (!driven.to().confirmed) {
            graph.delete(driven.to());
        } else if (arrived) {
            driven.from().linkTo(driven.to()).succeed();
            current = driven.to();
        } else {
            driven.from().linkTo(driven.to()).fail();
            failed++;
        }
        return towardsNearestPrediction();
    }

    /** The nearest neighbour to which the robot has driven no short way. */
    private Optional<Place> acrossALoop(Place place) {
        Set<Place> neighbours = new LinkedHashSet<>(place.links.keySet());
        PlaceGraph.search(place, Link::isTraversed, route -> {
            boolean far = route.metres() > options.loopMetres();
            neighbours.removeIf(neighbour -> !far && neighbour.equals(route.end()));
            return far;
        });
        return neighbours.stream()
                .filter(neighbour -> neighbour.confirmed)
                .min(Comparator.comparingDouble(neighbour -> neighbour.pose.distanceTo(place.pose)));
    }

    private @Nullable Leg towardsNearestPrediction() {
        Place here = Objects.requireNonNull(current);
        return PlaceGraph.search(here, link -> true, route -> !route.end().confirmed)
                .map(route -> start(here, route.first()))
                .orElse(null);
    }

    private Leg start(Place from, Place to) {
        metresLeft = DETOUR * Math.max(options.placeMetres(), lastPose.distanceTo(to.pose));
        return new Leg(from, to, new Pose(to.pose.x(), to.pose.y(), Charting.bearing(lastPose, to.pose)));
    }

    private void report() {
        long confirmed = graph.count(true);
        context.state(confirmed + " places confirmed, " + graph.count(false) + " predicted");
        context.report("places", (double) confirmed);
        context.report("forced_traversals", forced);
        context.report("failed_traversals", failed);
    }
}
