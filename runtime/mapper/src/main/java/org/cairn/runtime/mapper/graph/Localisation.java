package org.cairn.runtime.mapper.graph;

import java.util.stream.IntStream;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.SavedMap;

/**
 * Localising is mapping in a working copy whose old nodes are fixed. The recogniser ties the robot's keyframes to the
 * fixed ones, and this class retires those that lie well behind, so the graph stays the size of the map.
 */
public final class Localisation {
    /** Kept behind the latest keyframe that is tied to the map, to smooth over single matches. */
    private static final int WINDOW = 30;

    /** Kept while the robot is lost, so that they get their true poses when it is found. */
    private static final int MOST_WHILE_LOST = 2000;

    private final SavedMap map;
    private final int firstOwnNode;
    private int oldest;

    /** The working copy after pruning, and whether the robot was given up for lost in it. */
    public record Pruned(MapView view, boolean justLost) {}

    public Localisation(SavedMap map) {
        if (map.view().scanCount() == 0) {
            throw new InputException("localize", "the map is empty", "Map first, or name a map file.");
        }
        this.map = map;
        firstOwnNode = map.view().nodeLimit();
    }

    /** The map itself, unchanged. */
    public SavedMap map() {
        return map;
    }

    public MapView freshWorkingCopy() {
        oldest = firstOwnNode;
        MapView view = map.view();
        MapBuilder copy = view.toBuilder();
        view.nodes()
                .forEach(node ->
                        copy.put(new Node(node.id(), node.kind(), node.scan(), true), view.estimate(node.id())));
        return copy.build();
    }

    public Pruned prune(MapView view, double lostAfterMetres) {
        int[] own = IntStream.range(oldest, view.nodeLimit())
                .filter(node -> Links.hasScan(view, node))
                .toArray();
        int tied = own.length - 1;
        double travel = 0;
        for (; tied >= 0 && !isTiedToMap(view, own[tied]); tied--) {
            travel += tied == 0 ? 0 : view.estimate(own[tied]).distanceTo(view.estimate(own[tied - 1]));
        }
        // Cutting the last tie has the recogniser search the whole map, in case the robot was carried off.
        boolean lost = tied >= 0 && travel > lostAfterMetres;
        int retired = lost ? tied + 1 : tied >= 0 ? tied - WINDOW : own.length - MOST_WHILE_LOST;
        Proposal.Builder pruning = Proposal.on(view);
        for (int i = 0; i < retired && own[i] != Links.latestKeyframe(view); i++) {
            retire(view, own[i], pruning);
            oldest = own[i] + 1;
        }
        return new Pruned(view.apply(pruning.build(), Constraint.OPERATOR), lost);
    }

    private boolean isTiedToMap(MapView view, int keyframe) {
        return Links.at(view, keyframe).stream()
                .flatMap(constraint -> constraint.measurement().nodes().stream())
                .anyMatch(node -> node < firstOwnNode);
    }

    private void retire(MapView view, int keyframe, Proposal.Builder pruning) {
        int anchor = map.view().placement(0).keyframe();
        for (int scan : view.scansOn(keyframe)) {
            pruning.place(scan, anchor, view.estimate(anchor).between(view.scanPose(scan)))
                    .forgetRanges(scan);
        }
        pruning.removeNode(keyframe);
    }
}
