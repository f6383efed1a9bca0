package org.cairn.runtime.mapper.graph;

import java.util.stream.IntStream;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.Grid;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.InputException;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.runtime.mapper.SavedMap;

/**
 * The working copy in which the front-end tracks a robot that is being localised. This class retires the keyframes that
 * lie well behind, so the graph stays the size of the map.
 *
 * <p>With no localiser, the map's nodes are fixed and the recogniser ties the robot's keyframes to them.
 */
public final class Localisation {
    /** Kept behind the latest keyframe that is tied to the map, to smooth over single matches. */
    private static final int WINDOW = 30;

    /** Kept while the robot is lost, so that they get their true poses when it is found. */
    private static final int MOST_WHILE_LOST = 2000;

    private final SavedMap map;
    private final int firstOwnNode;
    private final Grid grid;
    private int oldest;

    /** The working copy after pruning, and whether the robot was given up for lost in it. */
    public record Pruned(MapView view, boolean justLost) {}

    public Localisation(SavedMap map) {
        requireSomething(map);
        this.map = map;
        grid = map.view().scanCount() == 0
                ? map.view().floorPlan().orElseThrow()
                : OccupancyGrid.of(map.view()).image().toGrid();
        firstOwnNode = map.view().nodeLimit();
    }

    /** One that has got as far, for a shadow. */
    public Localisation(Localisation other) {
        map = other.map;
        grid = other.grid;
        firstOwnNode = other.firstOwnNode;
        oldest = other.oldest;
    }

    public static void requireSomething(SavedMap map) {
        if (map.isEmpty()) {
            throw new InputException("localize", "the map is empty", "Map first, or name a map file.");
        }
    }

    /** A working copy, with the nodes of the map that it was made from fixed. */
    public static MapView fixed(MapView copy, MapView map) {
        MapBuilder fixed = copy.toBuilder();
        map.nodes()
                .forEach(node ->
                        fixed.put(new Node(node.id(), node.kind(), node.scan(), true), map.estimate(node.id())));
        return fixed.build();
    }

    /** The map itself, unchanged. */
    public SavedMap map() {
        return map;
    }

    public MapView freshWorkingCopy() {
        oldest = firstOwnNode;
        return map.view().toBuilder().floorPlan(grid).build();
    }

    /** Keeps what the front-end needs, which is all that a localiser does. */
    public MapView prune(MapView view) {
        int[] own = ownKeyframes(view);
        return retire(view, own, own.length - WINDOW);
    }

    /** Keeps what the recogniser needs as well. */
    public Pruned prune(MapView view, double lostAfterMetres) {
        int[] own = ownKeyframes(view);
        int tied = own.length - 1;
        double travel = 0;
        for (; tied >= 0 && !isTiedToMap(view, own[tied]); tied--) {
            travel += tied == 0 ? 0 : view.estimate(own[tied]).distanceTo(view.estimate(own[tied - 1]));
        }
        // Cutting the last tie has the recogniser search the whole map, in case the robot was carried off.
        boolean lost = tied >= 0 && travel > lostAfterMetres;
        int retired = lost ? tied + 1 : tied >= 0 ? tied - WINDOW : own.length - MOST_WHILE_LOST;
        return new Pruned(retire(view, own, retired), lost);
    }

    private int[] ownKeyframes(MapView view) {
        return IntStream.range(oldest, view.nodeLimit())
                .filter(node -> Links.hasScan(view, node))
                .toArray();
    }

    private MapView retire(MapView view, int[] own, int retired) {
        Proposal.Builder pruning = Proposal.on(view);
        for (int i = 0; i < retired && own[i] != Links.latestKeyframe(view); i++) {
            retire(view, own[i], pruning);
            oldest = own[i] + 1;
        }
        return view.apply(pruning.build(), Constraint.OPERATOR);
    }

    private boolean isTiedToMap(MapView view, int keyframe) {
        return Links.at(view, keyframe).stream()
                .flatMap(constraint -> constraint.measurement().nodes().stream())
                .anyMatch(node -> node < firstOwnNode);
    }

    private void retire(MapView view, int keyframe, Proposal.Builder pruning) {
        int anchor = Links.origin(view);
        for (int scan : view.scansOn(keyframe)) {
            pruning.place(scan, anchor, view.estimate(anchor).between(view.scanPose(scan)))
                    .forgetRanges(scan);
        }
        pruning.removeNode(keyframe);
    }
}
