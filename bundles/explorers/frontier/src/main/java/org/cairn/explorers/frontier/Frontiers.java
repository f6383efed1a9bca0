package org.cairn.explorers.frontier;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.lib.planning.Clearance;

/** The edges of the known floor in one grid, and the cells from which the robot could look across them. */
final class Frontiers {
    /** A frontier is looked at from this far along the floor, or nearer. */
    private static final double VIEW_METRES = 0.7;

    /** What is unknown within this of a spot that would not show itself is left alone too. */
    private static final double ABANDONED_METRES = 0.5;

    private final GridImage image;
    private final Clearance map;

    /** For each cell, the unknown one that it looks at, or 0. */
    private final int[] target;

    Frontiers(GridImage image, Clearance map, double leastMetres, List<Pose> abandoned) {
        this.image = image;
        this.map = map;
        target = new int[map.width * map.height];
        BitSet edge = new BitSet();
        for (int cell = map.width; cell < target.length - map.width; cell++) {
            // A gap in a wall is no frontier.
            if (map.at(cell) > map.cellMetres && isFree(cell)) {
                target[cell] = unknownBeside(cell);
                edge.set(cell, target[cell] != 0 && !isNear(map.centre(target[cell]), abandoned));
                target[cell] = edge.get(cell) ? target[cell] : 0;
            }
        }
        spread(longOnes(edge, leastMetres));
    }

    boolean isFree(int cell) {
        return stateOf(cell) == GridImage.FREE;
    }

    /** The unknown spot that a cell has in view. */
    Optional<Pose> seenFrom(int cell) {
        return target[cell] == 0 ? Optional.empty() : Optional.of(map.centre(target[cell]));
    }

    private byte stateOf(int cell) {
        int scale = (int) Math.rint(map.cellMetres / image.resolution());
        return image.cell((cell % map.width - 1) * scale, (cell / map.width - 1) * scale);
    }

    private int unknownBeside(int cell) {
        for (int side = 1; side < 9; side += 2) {
            int next = neighbour(cell, side);
            if (stateOf(next) == GridImage.UNKNOWN && map.at(next) > map.cellMetres) {
                return next;
            }
        }
        return 0;
    }

    private static boolean isNear(Pose spot, List<Pose> others) {
        return others.stream().anyMatch(other -> other.distanceTo(spot) < ABANDONED_METRES);
    }

    /** The cells of the connected stretches that are long enough. The others lose their targets. */
    private List<Integer> longOnes(BitSet edge, double leastMetres) {
        List<Integer> kept = new ArrayList<>();
        for (int first = edge.nextSetBit(0); first >= 0; first = edge.nextSetBit(first)) {
            List<Integer> stretch = new ArrayList<>(List.of(first));
            edge.clear(first);
            for (int at = 0; at < stretch.size(); at++) {
                for (int side = 0; side < 9; side++) {
                    int next = neighbour(stretch.get(at), side);
                    if (edge.get(next)) {
                        edge.clear(next);
                        stretch.add(next);
                    }
                }
            }
            if (stretch.size() * map.cellMetres >= leastMetres) {
                kept.addAll(stretch);
            } else {
                stretch.forEach(cell -> target[cell] = 0);
            }
        }
        return kept;
    }

    private void spread(List<Integer> edge) {
        List<Integer> ring = edge;
        for (int step = 0; step < VIEW_METRES / map.cellMetres; step++) {
            List<Integer> wider = new ArrayList<>();
            for (int cell : ring) {
                for (int side = 1; side < 9; side += 2) {
                    int next = neighbour(cell, side);
                    if (target[next] == 0 && map.at(next) > 0 && isFree(next)) {
                        target[next] = target[cell];
                        wider.add(next);
                    }
                }
            }
            ring = wider;
        }
    }

    /** One of the three by three cells; the odd ones share a side. */
    private int neighbour(int cell, int side) {
        return cell + (side / 3 - 1) * map.width + side % 3 - 1;
    }
}
