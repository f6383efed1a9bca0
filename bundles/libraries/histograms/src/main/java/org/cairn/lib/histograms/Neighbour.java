package org.cairn.lib.histograms;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;

/**
 * A keyframe as another sees it through the links between them. That holds however unsettled the estimates are.
 *
 * @param metres the length of the path
 */
public record Neighbour(int keyframe, Pose pose, Covariance covariance, double metres) {
    private static final int MOST_NEIGHBOURS = 200;
    private static final double LEVER_METRES = 2;

    /** The keyframe itself, then those linked to it or within {@code metres}, each by its surest path, surest first. */
    public static List<Neighbour> around(MapView view, int keyframe, double metres) {
        return around(view, keyframe, metres, unused -> true);
    }

    /** The same, by paths over the links that are {@code open} alone; each is offered in the direction of travel. */
    public static List<Neighbour> around(MapView view, int keyframe, double metres, Predicate<Link> open) {
        Map<Integer, Neighbour> found = new LinkedHashMap<>();
        PriorityQueue<Neighbour> queue =
                new PriorityQueue<>(Comparator.comparingDouble(Neighbour::doubt).thenComparingInt(Neighbour::keyframe));
        queue.add(new Neighbour(keyframe, Pose.IDENTITY, Covariance.ZERO, 0));
        while (!queue.isEmpty() && found.size() < MOST_NEIGHBOURS) {
            Neighbour at = queue.remove();
            if (found.putIfAbsent(at.keyframe, at) != null) {
                continue;
            }
            for (Link stored : Link.at(view, at.keyframe)) {
                Link link = stored.seenFrom(at.keyframe);
                double length = at.metres + link.pose().length();
                if (!found.containsKey(link.to()) && open.test(link) && (length <= metres || at.keyframe == keyframe)) {
                    Covariance covariance = at.covariance.carriedBy(link.pose()).plus(link.covariance());
                    queue.add(new Neighbour(link.to(), at.pose.compose(link.pose()), covariance, length));
                }
            }
        }
        return List.copyOf(found.values());
    }

    private double doubt() {
        return covariance.xx() + covariance.yy() + LEVER_METRES * LEVER_METRES * covariance.tt();
    }
}
