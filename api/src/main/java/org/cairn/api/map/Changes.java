package org.cairn.api.map;

/**
 * What differs between two views. Each method lists ascending ids of what was added, replaced or removed; ask the two
 * views which it was. Between views that descend from one another, the cost follows the size of the answer.
 */
public final class Changes {
    private final MapView before;
    private final MapView after;

    Changes(MapView before, MapView after) {
        this.before = before;
        this.after = after;
    }

    public int[] nodes() {
        return after.nodes.differences(before.nodes);
    }

    /** The nodes whose estimates differ, which includes those added and removed. */
    public int[] estimates() {
        return after.estimates.differences(before.estimates);
    }

    public int[] constraints() {
        return after.constraints.differences(before.constraints);
    }

    /** The scans that were added or revised, or whose ranges were forgotten. */
    public int[] scans() {
        return after.scans.differences(before.scans);
    }

    /** The scans that were added or placed anew; not those that only followed their keyframe. */
    public int[] placements() {
        return after.placements.differences(before.placements);
    }
}
