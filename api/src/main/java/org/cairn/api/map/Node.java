package org.cairn.api.map;

/**
 * Something whose place the map estimates.
 *
 * @param id stable and never reused; ids rise in the order in which nodes are added
 * @param kind whether it has a heading
 * @param scan the index of the scan that a keyframe was made from, or {@link #NO_SCAN}
 * @param fixed whether its estimate must stay as it is
 */
public record Node(int id, Kind kind, int scan, boolean fixed) {
    /** The scan of a landmark, or of a keyframe in a bare pose graph. */
    public static final int NO_SCAN = -1;

    /** What a node stands for. */
    public enum Kind {
        /** A pose of the robot's base. */
        KEYFRAME,
        /** A point; the heading of its estimate is zero and means nothing. */
        LANDMARK
    }
}
