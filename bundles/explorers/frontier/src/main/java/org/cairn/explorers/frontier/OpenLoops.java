package org.cairn.explorers.frontier;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.plugin.Context;
import org.cairn.lib.planning.Anchor;
import org.cairn.lib.planning.Clearance;
import org.cairn.lib.planning.Wavefront;

/**
 * Finds a place that is near on the floor and far in the graph, where a visit would close a loop. That is the test of
 * Stachniss, Hähnel and Burgard, "Exploration with Active Loop-Closing for FastSLAM", with the graph's uncertainty for far.
 */
final class OpenLoops {
    /** The longest way that is worth driving for it. */
    private static final double DETOUR_METRES = 8;

    /** One visit is enough for the keyframes within this of it. */
    private static final double VISITED_METRES = 5;

    /** A keyframe that is this near along the graph's links is on no open loop, however unsure a bare corridor leaves it. */
    private static final double LINKED_METRES = 2 * DETOUR_METRES;

    private final Context context;
    private final double sigmaMetres;
    private final List<Anchor> visited = new ArrayList<>();

    OpenLoops(Context context, double sigmaMetres) {
        this.context = context;
        this.sigmaMetres = sigmaMetres;
    }

    /** The pose of the nearest such keyframe, which is not offered again. */
    Optional<Pose> take(MapView view, Clearance map, Wavefront wavefront) {
        int latest = view.scanCount() - 1;
        Pose robot = view.scanPose(latest);
        Map<Integer, Node> unsure = new HashMap<>();
        Set<Integer> linked = linkedTo(view, view.placement(latest).keyframe());
        for (Node node : view.nodes()) {
            Pose pose = view.estimate(node.id());
            if (node.scan() != Node.NO_SCAN
                    && pose.distanceTo(robot) < DETOUR_METRES
                    && !linked.contains(node.id())
                    && visited.stream().allMatch(spot -> spot.in(view).distanceTo(pose) > VISITED_METRES)
                    && context.uncertainty(view, view.placement(latest).keyframe(), node.id())
                            .filter(covariance -> covariance.largestSigma() > sigmaMetres)
                            .isPresent()) {
                unsure.put(map.cellAt(pose), node);
            }
        }
        if (unsure.isEmpty()) {
            return Optional.empty();
        }
        OptionalInt cell = wavefront.nearest(
                map.cellAt(robot), each -> unsure.containsKey(each) || wavefront.metresTo(each) > DETOUR_METRES);
        Node node = cell.isPresent() ? unsure.get(cell.getAsInt()) : null;
        if (node == null) {
            return Optional.empty();
        }
        visited.add(new Anchor(node.scan(), Pose.IDENTITY));
        context.report("loop_visits", visited.size());
        return Optional.of(view.estimate(node.id()));
    }

    private static Set<Integer> linkedTo(MapView view, int keyframe) {
        record Way(int end, double metres) {}
        Set<Integer> reached = new HashSet<>();
        Queue<Way> open = new PriorityQueue<>(Comparator.comparingDouble(Way::metres));
        for (Way way = new Way(keyframe, 0); way != null && way.metres() < LINKED_METRES; way = open.poll()) {
            if (!reached.add(way.end())) {
                continue;
            }
            for (int id : view.constraintsAt(way.end())) {
                Constraint link = view.constraint(id);
                for (int next : link.enabled() ? link.measurement().nodes() : List.<Integer>of()) {
                    open.add(new Way(next, way.metres() + view.estimate(next).distanceTo(view.estimate(way.end()))));
                }
            }
        }
        return reached;
    }
}
