package org.cairn.backends.dpslam;

import java.util.BitSet;

/**
 * Distributed particle mapping (Eliazar and Parr, "DP-SLAM", section 3.2): the tree of the particles' ancestors, kept
 * minimal, over the grid that holds their observations. Particles are its leaves, and are numbered from 0 in each
 * generation. It starts as one particle with an empty map.
 */
final class Ancestry {
    /** A minimal tree has fewer than twice as many nodes as leaves, and each needs a key. */
    static final int MAX_PARTICLES = SharedGrid.MAX_KEYS / 2;

    private final SharedGrid grid = new SharedGrid();
    private final BitSet keysInUse = new BitSet();
    private Ancestor[] leaves = {new Ancestor(null, takeKey())};
    private int generation;

    SharedGrid grid() {
        return grid;
    }

    Ancestor leaf(int particle) {
        return leaves[particle];
    }

    /** The nodes of the tree, leaves included. */
    int size() {
        return keysInUse.cardinality();
    }

    /** How many generations ago the particles had one ancestor, and so one map. */
    int coalescenceDepth() {
        Ancestor root = leaves[0];
        while (root.parent != null) {
            root = root.parent;
        }
        return generation - root.generation;
    }

    /** Changes one cell of one particle's map. */
    void observe(int particle, int cell, long observation) {
        Ancestor leaf = leaves[particle];
        if (grid.put(cell, leaf.key, observation)) {
            leaf.addCell(cell);
        }
    }

    /** Starts the next generation, whose particle i inherits the map of today's particle {@code parents[i]}. */
    void resample(int[] parents) {
        int[] offspring = new int[leaves.length];
        for (int parent : parents) {
            offspring[parent]++;
        }
        for (int particle = 0; particle < leaves.length; particle++) {
            if (offspring[particle] == 0) {
                prune(leaves[particle]);
            }
        }
        for (int particle = 0; particle < leaves.length; particle++) {
            if (offspring[particle] > 0) {
                collapseAbove(leaves[particle]);
            }
        }
        generation++;
        Ancestor[] next = new Ancestor[parents.length];
        for (int particle = 0; particle < next.length; particle++) {
            Ancestor parent = leaves[parents[particle]];
            // An only child would be collapsed into its parent at once, so it carries on as that node.
            next[particle] = offspring[parents[particle]] == 1 ? parent : childOf(parent);
            next[particle].generation = generation;
        }
        leaves = next;
    }

    private Ancestor childOf(Ancestor parent) {
        parent.children++;
        return new Ancestor(parent, takeKey());
    }

    private void prune(Ancestor leaf) {
        for (Ancestor dead = leaf; dead != null && dead.children == 0; dead = dead.parent) {
            for (int i = 0; i < dead.cellCount; i++) {
                grid.remove(dead.cells[i], dead.key);
            }
            keysInUse.clear(dead.key);
            if (dead.parent != null) {
                dead.parent.children--;
            }
        }
    }

    private void collapseAbove(Ancestor leaf) {
        Ancestor node = leaf;
        for (Ancestor parent = node.parent; parent != null; parent = node.parent) {
            if (parent.children == 1) {
                absorb(node, parent);
            } else {
                node = parent;
            }
        }
    }

    /** Only the shorter list of cells is renamed, so the cost never follows the size of the root's map. */
    private void absorb(Ancestor child, Ancestor parent) {
        Ancestor longer = parent.cellCount > child.cellCount ? parent : child;
        Ancestor shorter = parent.cellCount > child.cellCount ? child : parent;
        for (int i = 0; i < shorter.cellCount; i++) {
            if (grid.merge(shorter.cells[i], parent.key, child.key, longer.key)) {
                longer.addCell(shorter.cells[i]);
            }
        }
        keysInUse.clear(shorter.key);
        child.key = longer.key;
        child.cells = longer.cells;
        child.cellCount = longer.cellCount;
        child.parent = parent.parent;
    }

    private int takeKey() {
        int key = keysInUse.nextClearBit(0);
        keysInUse.set(key);
        return key;
    }
}
