package org.cairn.backends.sgd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.Graph;

/**
 * A graph that grows with the area and not with the time spent in it (Grisetti et al., section VI). A node that is
 * measured near a known place is tied rigidly to that place's node, and edges between the same two places are fused.
 * Every node begins as a place, since a revisit is found only after its node was added.
 */
final class NodeReduction {
    /** Not every keyframe of a revisit gets a closure, so one vouches for so many before it. */
    private static final int VOUCHED = 16;

    private final Graph full;
    private final double radiusMetres;
    /** By node. */
    private final List<Tie> ties = new ArrayList<>();
    /** By the node that each is named after. */
    private final NavigableMap<Integer, Place> places = new TreeMap<>();

    private int edgesTaken;

    /** Where a node stands on a place's node. */
    record Tie(int place, Pose offset) {}

    /** Its links by their other ends, and the other nodes that are tied to it, oldest tie first. */
    private record Place(Map<Integer, Link> links, List<Integer> members) {}

    NodeReduction(Graph full, double radiusMetres) {
        this.full = full;
        this.radiusMetres = radiusMetres;
    }

    /** Takes in what was appended to the full graph, and returns the nodes that it tied. */
    List<Integer> extend() {
        for (int node = ties.size(); node < full.nodeCount(); node++) {
            ties.add(new Tie(node, Pose.IDENTITY));
            places.put(node, new Place(new LinkedHashMap<>(), new ArrayList<>()));
        }
        List<Integer> tied = new ArrayList<>();
        for (; edgesTaken < full.edgeCount(); edgesTaken++) {
            Link link = Link.of(full, edgesTaken);
            connect(link);
            int node = Math.max(link.from(), link.to());
            // The step from the node before is no revisit.
            if (link.opposite(node) < node - 1 && tie(node, link)) {
                tied.add(node);
                for (int before = node - 1; before >= node - VOUCHED && tieToNext(before); before--) {
                    tied.add(before);
                }
            }
        }
        return tied;
    }

    /** The nodes that are places, in ascending order. */
    int[] places() {
        return places.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    /** The graph of {@link #places}, at the full one's estimates. */
    Graph reduced() {
        int[] nodes = places();
        Graph reduced = new Graph(nodes.length, 2 * nodes.length);
        for (int node : nodes) {
            Pose pose = full.pose(node);
            reduced.addNode(pose.x(), pose.y(), pose.theta(), false, full.held(node));
        }
        places.forEach((node, place) -> place.links.forEach((other, link) -> {
            if (other < node) {
                int from = link.from() == Graph.WORLD ? Graph.WORLD : Arrays.binarySearch(nodes, link.from());
                link.addTo(reduced, from, Arrays.binarySearch(nodes, link.to()));
            }
        }));
        return reduced;
    }

    List<Integer> members(int place) {
        return place(place).members;
    }

    /** Where its tie puts a node, at the full graph's estimate of its place. */
    Pose tiedPose(int node) {
        return full.pose(ties.get(node).place).compose(ties.get(node).offset);
    }

    private boolean tieToNext(int node) {
        for (int edge = full.firstEdgeAt(node); edge != Graph.NO_EDGE; edge = full.nextEdgeAt(node, edge)) {
            if (full.opposite(node, edge) == node + 1) {
                return tie(node, Link.of(full, edge));
            }
        }
        return false;
    }

    /** Ties one end of a link to the nearest place around its other end, if the node is still free and one is near. */
    private boolean tie(int node, Link link) {
        if (!link.fixesPose()
                || full.held(node) != 0
                || !places.containsKey(node)
                || !members(node).isEmpty()) {
            return false;
        }
        int other = link.opposite(node);
        Tie start = new Tie(ties.get(other).place, ties.get(other).offset.compose(link.seenFrom(other)));
        Tie nearest = nearest(start, node - VOUCHED);
        if (nearest.place >= node || nearest.offset.length() > radiusMetres) {
            return false;
        }
        List<Link> links = List.copyOf(place(node).links.values());
        places.remove(node);
        ties.set(node, nearest);
        members(nearest.place).add(node);
        for (Link moved : links) {
            if (moved.from() != Graph.WORLD) {
                place(moved.opposite(node)).links.remove(node);
            }
        }
        links.forEach(this::connect);
        return true;
    }

    /** Follows the measured links, which hold whatever the estimates are, to places that are older than {@code limit}. */
    private Tie nearest(Tie start, int limit) {
        Tie nearest = start;
        Set<Integer> seen = new HashSet<>(Set.of(start.place));
        Queue<Tie> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            Tie at = open.remove();
            nearest = at.offset.length() < nearest.offset.length() ? at : nearest;
            place(at.place).links.forEach((next, link) -> {
                if (next < limit && link.fixesPose() && seen.add(next)) {
                    Pose offset = link.seenFrom(next).compose(at.offset);
                    if (offset.length() <= start.offset.length() + radiusMetres) {
                        open.add(new Tie(next, offset));
                    }
                }
            });
        }
        return nearest;
    }

    private void connect(Link link) {
        Tie from = link.from() == Graph.WORLD ? new Tie(Graph.WORLD, Pose.IDENTITY) : ties.get(link.from());
        Tie to = ties.get(link.to());
        if (from.place != to.place) {
            Link carried = link.carried(from.place, from.offset, to.place, to.offset);
            Link fused = place(to.place)
                    .links
                    .merge(
                            from.place,
                            carried,
                            (known, added) -> known.fused(known.from() == added.from() ? added : added.reversed()));
            if (from.place != Graph.WORLD) {
                place(from.place).links.put(to.place, fused);
            }
        }
    }

    private Place place(int node) {
        return Objects.requireNonNull(places.get(node));
    }
}
